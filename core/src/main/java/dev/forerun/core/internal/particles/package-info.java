/**
 * Weighted samples: their moments, resampling, regressions, and the normal kernels laid over them.
 */
package dev.forerun.core.internal.particles;
