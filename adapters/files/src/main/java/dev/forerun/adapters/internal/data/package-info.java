/**
 * Reads a study's observed data, for every kind of model: which column holds the time, the
 * condition and each output, in a wide table or a long one.
 */
package dev.forerun.adapters.internal.data;
