package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.posterior.Totals;
import java.util.List;

/**
 * What a run starts from.
 *
 * @param reused simulations of other runs, which cost nothing; those drawn from a prior come last
 * @param script the plans of a run to repeat; otherwise empty
 */
public record NeuralStart(
    List<Simulation> simulations,
    List<Round> rounds,
    Totals totals,
    List<Simulation> reused,
    List<FitPlan> script) {
  public static final NeuralStart FRESH =
      new NeuralStart(List.of(), List.of(), Totals.NONE, List.of(), List.of());
}
