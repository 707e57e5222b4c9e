package dev.forerun.core.internal.neural;

import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.internal.Numbers;

/** Where a run stands. Every simulation counts as accepted, and the budget as the population. */
public record NeuralProgress(
    int generation,
    Stage stage,
    long simulations,
    int population,
    int busyWorkers,
    int workers,
    double secondsLeft)
    implements InferenceProgress {
  /** What the run is doing, besides simulating. */
  public enum Stage {
    SIMULATING,
    TRAINING,
    LAST_TRAINING,
    CHECKING
  }

  @Override
  public double threshold() {
    return Double.NaN;
  }

  @Override
  public int accepted() {
    return (int) simulations;
  }

  @Override
  public double acceptanceRate() {
    return 1;
  }

  @Override
  public String toString() {
    String doing =
        switch (stage) {
          case SIMULATING -> "round " + generation;
          case TRAINING -> "round " + generation + ", training";
          case LAST_TRAINING -> "round " + generation + ", training the final networks";
          case CHECKING -> "checking the posterior";
        };
    return "%s: %s of %s simulations, %s of %s workers busy%s"
        .formatted(
            doing,
            Numbers.count(simulations),
            Numbers.count(population),
            busyWorkers,
            workers,
            secondsLeft >= 1
                ? ", about " + Numbers.duration(secondsLeft) + " of simulating left"
                : "");
  }
}
