/**
 * A mixture density network (Bishop 1994) and its training: arrays of floats in, log densities out.
 * It knows nothing of priors, models or rounds. Every sum has a fixed order, so a seed gives the
 * same weights on any thread.
 */
package dev.forerun.core.internal.neural.network;
