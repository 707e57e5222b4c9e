/**
 * {@code forerun calibrate}: fits data simulated from the prior, by any method, and ranks the
 * truth.
 */
package dev.forerun.studies.internal.infer.calibration;
