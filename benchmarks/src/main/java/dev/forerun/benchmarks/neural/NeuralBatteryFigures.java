package dev.forerun.benchmarks.neural;

import dev.forerun.benchmarks.battery.Battery;
import dev.forerun.benchmarks.battery.BatteryTable;
import dev.forerun.benchmarks.battery.KnownProblem;
import java.util.List;

/**
 * The neural method on the battery of known posteriors. Its defaults were tuned on none of them.
 */
public final class NeuralBatteryFigures {
  private static final int BUDGET = 2000;
  private static final int DRAWS = 2000;
  private static final int SEEDS = 2;

  private NeuralBatteryFigures() {}

  public static void main(String[] args) {
    List<KnownProblem> random =
        Battery.all().stream().filter(NeuralBatteryFigures::isRandom).toList();
    BatteryTable.header("Neural, 2,000 simulations, two seeds");
    BatteryTable.row(
        "All with a random model",
        random,
        SEEDS,
        (problem, seed) ->
            NeuralRuns.fit(problem.study().population(DRAWS), BUDGET, seed).result());
  }

  /** The method refuses the others. */
  private static boolean isRandom(KnownProblem problem) {
    return !problem.name().equals("model without noise");
  }
}
