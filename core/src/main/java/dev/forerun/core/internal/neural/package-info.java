/**
 * {@code method: neural}: rounds of simulations, each drawn near the posterior that the earlier
 * ones gave, then a last thorough fit and the checks on it. {@link
 * dev.forerun.core.internal.neural.NeuralDriver} runs them over any pool of workers.
 */
package dev.forerun.core.internal.neural;
