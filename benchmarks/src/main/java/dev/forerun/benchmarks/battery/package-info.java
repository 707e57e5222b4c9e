/**
 * Problems whose posteriors are known, on which any method of inference must be right or warn that
 * it is not.
 */
package dev.forerun.benchmarks.battery;
