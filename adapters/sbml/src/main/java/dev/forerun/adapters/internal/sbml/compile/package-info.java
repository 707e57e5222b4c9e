/**
 * Turns equations, events and reactions into a program, and holds the state of one that runs. The
 * reaction channels of stochastic simulation are compiled here too.
 */
package dev.forerun.adapters.internal.sbml.compile;
