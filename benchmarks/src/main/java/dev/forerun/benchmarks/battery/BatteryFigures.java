package dev.forerun.benchmarks.battery;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;

/** ABC at the recommended settings, on both halves of the battery, in virtual time. */
public final class BatteryFigures {
  private static final int BUDGET = 100_000;
  private static final int SEEDS = 10;
  private static final int WORKERS = 8;

  private BatteryFigures() {}

  static InferenceStudy.Builder recommended(KnownProblem problem) {
    return problem
        .study()
        .population(BUDGET / (problem.priors().size() < 10 ? 30 : 10))
        .quantileThresholds(0.3)
        .fitBudget()
        .adjust()
        .stopAfterSimulations(BUDGET);
  }

  private static InferenceResult run(KnownProblem problem, int seed) {
    return new VirtualCluster()
        .result(AbcStudy.of(recommended(problem).seed(seed).build()), WORKERS);
  }

  public static void main(String[] args) {
    BatteryTable.print("Held-out half", Battery.heldOut(), SEEDS, BatteryFigures::run);
    BatteryTable.print("Tuning half", Battery.tuning(), SEEDS, BatteryFigures::run);
  }
}
