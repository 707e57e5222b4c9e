/**
 * The equations of a model over numbered slots: where each quantity is kept, what depends on what,
 * the initial values, and where a formula can jump.
 */
package dev.forerun.adapters.internal.sbml.equations;
