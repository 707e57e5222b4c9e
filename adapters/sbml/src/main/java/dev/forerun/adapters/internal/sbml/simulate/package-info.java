/**
 * Runs a compiled model through time: by differential equations or firing by firing, with its
 * events between.
 */
package dev.forerun.adapters.internal.sbml.simulate;
