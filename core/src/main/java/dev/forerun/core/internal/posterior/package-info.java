/**
 * What any method of inference returns: weighted draws with their Monte Carlo errors, the intervals
 * of each generation, the findings of the diagnostics, and the verdict that sums them up.
 */
package dev.forerun.core.internal.posterior;
