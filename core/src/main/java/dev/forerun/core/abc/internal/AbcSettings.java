package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.Transition;

/** ABC-SMC's settings. With no listed thresholds, they are taken from the quantile. */
public record AbcSettings(
    PopulationSize population,
    double[] thresholds,
    double quantile,
    boolean fitsBudget,
    Transition transition,
    Scheduling scheduling,
    double cheapCost,
    boolean adjusts,
    KernelScale kernelScale) {

  AbcSettings with(KernelScale scale) {
    return new AbcSettings(
        population,
        thresholds,
        quantile,
        fitsBudget,
        transition,
        scheduling,
        cheapCost,
        adjusts,
        scale);
  }

  AbcSettings withoutBudget() {
    return new AbcSettings(
        population,
        thresholds,
        quantile,
        false,
        transition,
        scheduling,
        cheapCost,
        adjusts,
        kernelScale);
  }
}
