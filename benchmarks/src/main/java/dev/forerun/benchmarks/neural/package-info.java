/** The figures of the neural method: accuracy, calibration, training speed and scheduling. */
package dev.forerun.benchmarks.neural;
