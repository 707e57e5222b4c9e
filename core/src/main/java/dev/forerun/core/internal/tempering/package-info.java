/**
 * Exact inference under a noise model: the sampler with moves goes from the prior to the posterior
 * through powers of the likelihood. It gives the evidence too, and a search gives the best fit.
 */
package dev.forerun.core.internal.tempering;
