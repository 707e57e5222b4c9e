/** Accuracy and cost of tempering, and of the tail of a model, on problems with known answers. */
package dev.forerun.benchmarks.tempering;
