/** Formulas as trees, and their translation to bytecode. Nothing here knows SBML. */
package dev.forerun.adapters.internal.sbml.math;
