package dev.forerun.core.internal.posterior;

/**
 * The figures of a closed generation. Number 0 is the calibration sample.
 *
 * @param budgetSpent what the run's budget had been charged when it closed
 */
public record GenerationFigures(
    int number,
    double threshold,
    double temperature,
    int population,
    double ess,
    long simulations,
    double preliminaryShare,
    double closedAtSeconds,
    long budgetSpent) {

  public double acceptanceRate() {
    return population / (double) simulations;
  }
}
