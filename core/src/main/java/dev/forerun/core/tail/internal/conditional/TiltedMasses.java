package dev.forerun.core.tail.internal.conditional;

/**
 * A listed distribution under a tilt.
 *
 * @param weights proportional to the tilted masses
 * @param logMgf negative infinity where nothing is left
 */
record TiltedMasses(double[] weights, double logMgf, double mean) {}
