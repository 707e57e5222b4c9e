package dev.forerun.core.model;

import org.apache.commons.statistics.distribution.LaplaceDistribution;

/** The distribution of exp(Y), for Y of a Laplace distribution. */
record LogLaplaceLaw(LaplaceDistribution exponent) implements Law {
  @Override
  public double logDensity(double x) {
    return x > 0 && Double.isFinite(x)
        ? exponent.logDensity(Math.log(x)) - Math.log(x)
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cumulative(double x) {
    return x <= 0 ? 0 : exponent.cumulativeProbability(Math.log(x));
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : exponent.survivalProbability(Math.log(x));
  }

  @Override
  public double quantile(double probability) {
    return Math.exp(exponent.inverseCumulativeProbability(probability));
  }

  @Override
  public double inverseSurvival(double probability) {
    return Math.exp(exponent.inverseSurvivalProbability(probability));
  }

  @Override
  public double mean() {
    return moment(1);
  }

  @Override
  public double variance() {
    return Double.isFinite(moment(2)) ? moment(2) - mean() * mean() : Double.POSITIVE_INFINITY;
  }

  private double moment(int order) {
    double width = order * exponent.getScale();
    return width < 1
        ? Math.exp(order * exponent.getLocation()) / (1 - width * width)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double lowerBound() {
    return 0;
  }

  @Override
  public double upperBound() {
    return Double.POSITIVE_INFINITY;
  }
}
