/**
 * Reads SBML text into a checked definition, whatever its level, and refuses by name what cannot be
 * simulated.
 */
package dev.forerun.adapters.internal.sbml.read;
