package dev.forerun.core.fidelity.internal;

import java.util.List;

/** Where one metered run spent its time, in nanoseconds. The arrays follow the variants' order. */
public record Costs(
    List<String> components,
    double[] componentNanos,
    String target,
    double[] variantNanos,
    long[] transitions,
    double kernelNanos,
    double selectionNanos,
    double exchangeNanos) {}
