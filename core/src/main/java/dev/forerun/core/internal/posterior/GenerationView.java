package dev.forerun.core.internal.posterior;

import dev.forerun.core.abc.GenerationSummary;

/** A generation's figures as the API shows them. */
final class GenerationView implements GenerationSummary {
  private final GenerationFigures figures;

  GenerationView(GenerationFigures figures) {
    this.figures = figures;
  }

  @Override
  public int number() {
    return figures.number();
  }

  @Override
  public double threshold() {
    return figures.temperature() > 0 ? Double.NaN : figures.threshold();
  }

  @Override
  public double temperature() {
    return figures.temperature() > 0 ? figures.temperature() : Double.NaN;
  }

  @Override
  public int population() {
    return figures.population();
  }

  @Override
  public double ess() {
    return figures.ess();
  }

  @Override
  public long simulations() {
    return figures.simulations();
  }

  @Override
  public double acceptanceRate() {
    return figures.acceptanceRate();
  }

  @Override
  public double preliminaryShare() {
    return figures.preliminaryShare();
  }

  @Override
  public double closedAtSeconds() {
    return figures.closedAtSeconds();
  }
}
