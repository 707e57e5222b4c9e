/**
 * One term of a sum as a distribution that can be tilted: continuous, discrete, or with random
 * copies.
 */
package dev.forerun.core.tail.internal.summand;
