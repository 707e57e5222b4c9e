/** An SBML model as the model of an inference: its keys in a study, and what it measures. */
package dev.forerun.adapters.internal.sbml.fit;
