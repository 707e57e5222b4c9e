/** Mixtures of Student t distributions, and their fit to weighted points, as proposals. */
package dev.forerun.core.internal.mixture;
