package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.Totals;
import java.util.List;

/** Hears how a run goes, on the driver's thread. */
public interface NeuralListener {
  NeuralListener NONE = new NeuralListener() {};

  /** Each simulation comes once, and before any round that learned from it. */
  default void simulated(List<Simulation> simulations, Totals totals) {}

  /** It comes before any simulation that was drawn from it. */
  default void closed(Round round, Fit soFar) {}

  default void progress(NeuralProgress progress) {}

  default boolean isStopRequested() {
    return false;
  }
}
