package dev.forerun.core.model;

/** The triangular distribution, with both tails free of cancellation even if the mode is an end. */
record TriangularLaw(double lowerBound, double mode, double upperBound) implements Law {
  @Override
  public double logDensity(double x) {
    if (!(x >= lowerBound && x <= upperBound)) {
      return Double.NEGATIVE_INFINITY;
    }
    double height = 1;
    if (x != mode) {
      double end = x < mode ? lowerBound : upperBound;
      height = (x - end) / (mode - end);
    }
    return Math.log(2 * height) - Math.log(width());
  }

  @Override
  public double cumulative(double x) {
    if (x <= lowerBound || x >= upperBound) {
      return x <= lowerBound ? 0 : 1;
    }
    double rise = mode - lowerBound;
    if (x <= mode) {
      return (x - lowerBound) / rise * ((x - lowerBound) / width());
    }
    return (rise + (x - mode) * (1 + (upperBound - x) / (upperBound - mode))) / width();
  }

  @Override
  public double survival(double x) {
    return mirrored().cumulative(-x);
  }

  @Override
  public double quantile(double probability) {
    double rise = (mode - lowerBound) / width();
    if (probability <= rise) {
      return lowerBound + width() * Math.sqrt(probability * rise);
    }
    double fall = (upperBound - mode) / width();
    double fromTop = Math.sqrt((1 - probability) * fall);
    return probability > 0.5
        ? upperBound - width() * fromTop
        : mode + width() * (probability - rise) * fall / (fall + fromTop);
  }

  @Override
  public double inverseSurvival(double probability) {
    return -mirrored().quantile(probability);
  }

  @Override
  public double mean() {
    return lowerBound + (mode - lowerBound + width()) / 3;
  }

  @Override
  public double variance() {
    return (width() * width() - (mode - lowerBound) * (upperBound - mode)) / 18;
  }

  private double width() {
    return upperBound - lowerBound;
  }

  private TriangularLaw mirrored() {
    return new TriangularLaw(-upperBound, -mode, -lowerBound);
  }
}
