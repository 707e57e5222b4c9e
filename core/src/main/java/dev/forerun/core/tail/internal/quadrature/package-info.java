/**
 * Adaptive integration of a transformed continuous variable under a tilt, out to where doubles give
 * out.
 */
package dev.forerun.core.tail.internal.quadrature;
