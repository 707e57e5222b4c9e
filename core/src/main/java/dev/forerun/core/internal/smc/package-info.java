/**
 * Sequential Monte Carlo with Markov moves (Del Moral, Doucet and Jasra 2006), over normal scores.
 * A step reweights the particles to the next target, resamples them and moves them. Powers of a
 * likelihood give a posterior and its evidence; rising levels of an output give a tail probability.
 * Chains are seeded tasks, which run in this process or on a pool of workers with the same result.
 */
package dev.forerun.core.internal.smc;
