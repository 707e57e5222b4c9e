package dev.forerun.core.fidelity;

import java.util.List;

/** Where one metered run spent its time, in nanoseconds. The arrays follow the variants' order. */
record Costs(
    List<String> components,
    double[] componentNanos,
    String target,
    double[] variantNanos,
    long[] transitions,
    double kernelNanos,
    double selectionNanos,
    double exchangeNanos) {}
