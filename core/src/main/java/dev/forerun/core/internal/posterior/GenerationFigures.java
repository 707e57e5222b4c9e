package dev.forerun.core.internal.posterior;

/**
 * The figures of a closed generation, step or round. Number 0 is a sample of the prior.
 *
 * @param threshold NaN for a method that has none
 * @param temperature the inverse of the likelihood's power; 0 for a method that has none
 * @param ess allowing for any dependence between the draws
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
    long budgetSpent,
    Intervals intervals) {

  public GenerationFigures(
      int number,
      double threshold,
      double temperature,
      int population,
      double ess,
      long simulations,
      double preliminaryShare,
      double closedAtSeconds,
      long budgetSpent) {
    this(
        number,
        threshold,
        temperature,
        population,
        ess,
        simulations,
        preliminaryShare,
        closedAtSeconds,
        budgetSpent,
        Intervals.NONE);
  }

  public GenerationFigures with(Intervals known) {
    return new GenerationFigures(
        number,
        threshold,
        temperature,
        population,
        ess,
        simulations,
        preliminaryShare,
        closedAtSeconds,
        budgetSpent,
        known);
  }

  public double acceptanceRate() {
    return population / (double) simulations;
  }
}
