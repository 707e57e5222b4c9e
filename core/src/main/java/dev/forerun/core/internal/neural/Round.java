package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.GenerationFigures;

/**
 * A closed round: the fit that ended it, and that fit's draws. With their weights the draws are the
 * posterior so far. Without them they are wider, and are the next round's parameters.
 */
public record Round(FitPlan plan, GenerationFigures figures, Draws draws) {
  /** The places among the draws that the tickets from {@code checksFrom} on take, in turn. */
  int[] checkOrder() {
    int count = Math.max(1, plan.budget() - plan.checksFrom());
    return Resampling.systematic(draws.weights(), count, 0.5);
  }
}
