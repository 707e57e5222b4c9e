package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.GenerationFigures;

/** The figures of one closed generation. */
public final class GenerationSummary {
  private final GenerationFigures figures;

  GenerationSummary(GenerationFigures figures) {
    this.figures = figures;
  }

  /** Counted from 1. */
  public int number() {
    return figures.number();
  }

  /** NaN under a noise model. */
  public double threshold() {
    return figures.temperature() > 0 ? Double.NaN : figures.threshold();
  }

  /** NaN unless under a noise model. */
  public double temperature() {
    return figures.temperature() > 0 ? figures.temperature() : Double.NaN;
  }

  public int population() {
    return figures.population();
  }

  /** The effective sample size. */
  public double ess() {
    return figures.ess();
  }

  /** The simulations up to the last particle's, without the surplus that ran beyond it. */
  public long simulations() {
    return figures.simulations();
  }

  public double acceptanceRate() {
    return figures.acceptanceRate();
  }

  /** The share of the particles that were drawn before the generation before had closed. */
  public double preliminaryShare() {
    return figures.preliminaryShare();
  }

  /** Seconds of run time when the generation closed. */
  public double closedAtSeconds() {
    return figures.closedAtSeconds();
  }
}
