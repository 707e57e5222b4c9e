package dev.forerun.core.model;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.TDistribution;

/** Student's t with a location and a scale, whose power tails reach past where t^2 overflows. */
final class StudentLaw implements Law {
  /** Below this log(degrees / t^2), the tail's first term is exact in doubles. */
  private static final double POWER_TAIL = -40;

  private final double degrees;
  private final double location;
  private final double scale;
  private final TDistribution standard;
  private final double logTailFactor;

  StudentLaw(double degrees, double location, double scale) {
    this.degrees = degrees;
    this.location = location;
    this.scale = scale;
    standard = TDistribution.of(degrees);
    logTailFactor = -Math.log(degrees) - LogBeta.value(degrees / 2, 0.5);
  }

  @Override
  public double sample(RandomStream random) {
    double x = location + scale * standard.createSampler(random.provider()).sample();
    return Math.max(-Double.MAX_VALUE, Math.min(x, Double.MAX_VALUE));
  }

  @Override
  public double logDensity(double x) {
    if (!Double.isFinite(x)) {
      return Double.NEGATIVE_INFINITY;
    }
    double t = (x - location) / scale;
    double logRatio = logRatio(Math.min(Math.abs(t), Double.MAX_VALUE));
    double unscaled =
        logRatio < POWER_TAIL
            ? logTailFactor + Math.log(degrees) / 2 + (degrees + 1) / 2 * logRatio
            : standard.logDensity(t);
    return unscaled - Math.log(scale);
  }

  @Override
  public double cumulative(double x) {
    return above((location - x) / scale);
  }

  @Override
  public double survival(double x) {
    return above((x - location) / scale);
  }

  private double above(double t) {
    if (t < 0) {
      return 1 - above(-t);
    }
    double logRatio = logRatio(t);
    return logRatio < POWER_TAIL
        ? Math.exp(logTailFactor + degrees / 2 * logRatio)
        : standard.survivalProbability(t);
  }

  private double logRatio(double t) {
    return Math.log(degrees) - 2 * Math.log(t);
  }

  @Override
  public double quantile(double probability) {
    return location - scale * exceeded(probability);
  }

  @Override
  public double inverseSurvival(double probability) {
    return location + scale * exceeded(probability);
  }

  private double exceeded(double probability) {
    if (probability >= 0.5) {
      return probability == 0.5 ? 0 : -exceeded(1 - probability);
    }
    double logRatio = 2 / degrees * (Math.log(probability) - logTailFactor);
    return logRatio < POWER_TAIL
        ? Math.exp((Math.log(degrees) - logRatio) / 2)
        : standard.inverseSurvivalProbability(probability);
  }

  @Override
  public double mean() {
    return degrees > 1 ? location : Double.NaN;
  }

  @Override
  public double variance() {
    return degrees > 2 ? scale * scale * degrees / (degrees - 2) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double lowerBound() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upperBound() {
    return Double.POSITIVE_INFINITY;
  }
}
