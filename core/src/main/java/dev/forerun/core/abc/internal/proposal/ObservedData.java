package dev.forerun.core.abc.internal.proposal;

/** Data and a seed that stand in for the study's own, in simulation-based calibration. */
public record ObservedData(String key, long seed, double[] outputs) implements SharedPart {}
