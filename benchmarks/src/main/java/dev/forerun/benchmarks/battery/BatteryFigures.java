package dev.forerun.benchmarks.battery;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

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

  private static InferenceResult run(
      KnownProblem problem, int seed, Map<String, InferenceResult> unadjusted) {
    InferenceStudy.Builder study = recommended(problem).seed(seed);
    AbcStudy abc = AbcStudy.of(study.build());
    VirtualCluster.Outcome run = new VirtualCluster().run(Start.fresh(abc), WORKERS);
    AbcStudy plain = AbcStudy.of(problem.study().stopAfterSimulations(BUDGET).build());
    unadjusted.put(problem.name() + seed, AbcFit.of(plain, run.history(), run.reason()).result());
    return AbcFit.of(abc, run.history(), run.reason()).result();
  }

  public static void main(String[] args) {
    Map<String, InferenceResult> unadjusted = new HashMap<>();
    BatteryTable.header("ABC, 100,000 simulations, ten seeds");
    BatteryTable.row(
        "Held-out half",
        Battery.heldOut(),
        SEEDS,
        (problem, seed) -> run(problem, seed, unadjusted));
    BatteryTable.row(
        "Tuning half", Battery.tuning(), SEEDS, (problem, seed) -> run(problem, seed, unadjusted));
    BatteryTable.row(
        "The same runs, unadjusted",
        Battery.all(),
        SEEDS,
        (problem, seed) -> Objects.requireNonNull(unadjusted.remove(problem.name() + seed)));
  }
}
