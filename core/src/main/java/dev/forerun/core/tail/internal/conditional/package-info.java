/**
 * Sums with heavy tails or random counts, by conditional Monte Carlo (Asmussen and Kroese 2006):
 * the largest summand is integrated out, and the rest are drawn from a mixture of tilts, one for
 * each range that the largest can lie in.
 */
package dev.forerun.core.tail.internal.conditional;
