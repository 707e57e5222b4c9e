/** {@code method: neural} in a run directory: its store, reuse, replay, check and report. */
package dev.forerun.studies.internal.infer.neural;
