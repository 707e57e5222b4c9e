package dev.forerun.core.internal.tempering;

import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.internal.Numbers;

/** Where a tempering run stands. */
record TemperingProgress(Stage stage, long simulations, int busyWorkers, int workers)
    implements InferenceProgress {
  /** The acceptance is that of the last generation's moves. */
  record Stage(int generation, double temperature, String doing, int chains, double acceptance) {}

  @Override
  public int generation() {
    return stage.generation();
  }

  @Override
  public double threshold() {
    return stage.temperature();
  }

  /** A chain always holds a particle. */
  @Override
  public int accepted() {
    return stage.chains();
  }

  @Override
  public int population() {
    return stage.chains();
  }

  @Override
  public double acceptanceRate() {
    return stage.acceptance();
  }

  @Override
  public double secondsLeft() {
    return Double.NaN;
  }

  @Override
  public String toString() {
    String where =
        stage.generation() == 0
            ? ""
            : "generation %s, temperature %s: "
                .formatted(stage.generation(), Numbers.plain(stage.temperature()));
    return "%s%s, %s simulations, %s of %s workers busy"
        .formatted(where, stage.doing(), Numbers.count(simulations), busyWorkers, workers);
  }
}
