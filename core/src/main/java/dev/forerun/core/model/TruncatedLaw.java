package dev.forerun.core.model;

import java.util.function.DoubleUnaryOperator;

/** A continuous distribution given that it lies between two bounds, which may be in a far tail. */
final class TruncatedLaw implements Law {
  /** A difference of probabilities this much smaller than they are is integrated in its place. */
  private static final double CANCELLED = 1e-4;

  private static final double STEP = 1.0 / 64;
  private static final int STEPS = 380;

  private final Law whole;
  private final double low;
  private final double high;
  private final double median;
  private final Cut lower;
  private final Cut upper;
  private final double mass;

  /** A point, and the probability that the whole distribution has on either side of it. */
  private record Cut(double x, double below, double above) {}

  TruncatedLaw(Law whole, double low, double high) {
    this.whole = whole;
    this.low = Math.max(low, whole.lowerBound());
    this.high = Math.min(high, whole.upperBound());
    median = whole.quantile(0.5);
    lower = cut(this.low);
    upper = cut(this.high);
    mass = this.low < this.high ? between(lower, upper) : 0;
    if (!(mass > 1e-290)) {
      throw new InputException("almost nothing lies between the bounds; move or widen them");
    }
  }

  private Cut cut(double x) {
    double tail = x < median ? whole.cumulative(x) : whole.survival(x);
    return x < median ? new Cut(x, tail, 1 - tail) : new Cut(x, 1 - tail, tail);
  }

  private double between(Cut from, Cut to) {
    double larger = Math.min(to.below(), from.above());
    double difference = larger - (larger == to.below() ? from.below() : to.above());
    double width = to.x() - from.x();
    if (difference >= CANCELLED * larger || Double.isInfinite(width)) {
      return difference;
    }
    // Gauss and Legendre's two points.
    double middle = from.x() + width / 2;
    double offset = width / Math.sqrt(12);
    return width / 2 * (density(middle - offset) + density(middle + offset));
  }

  private double density(double x) {
    return Math.exp(whole.logDensity(x));
  }

  @Override
  public double logDensity(double x) {
    return x >= low && x <= high ? whole.logDensity(x) - Math.log(mass) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cumulative(double x) {
    return x <= low ? 0 : x >= high ? 1 : Math.min(1, between(lower, cut(x)) / mass);
  }

  @Override
  public double survival(double x) {
    return x >= high ? 0 : x <= low ? 1 : Math.min(1, between(cut(x), upper) / mass);
  }

  @Override
  public double quantile(double probability) {
    return probability > 0.5 ? inverseSurvival(1 - probability) : from(lower, probability * mass);
  }

  @Override
  public double inverseSurvival(double probability) {
    return probability > 0.5 ? quantile(1 - probability) : from(upper, -probability * mass);
  }

  /** The point with so much probability between it and the bound; negative goes downwards. */
  private double from(Cut bound, double step) {
    if (step == 0) {
      return bound.x();
    }
    double x = bound.x();
    if (Math.abs(step) < CANCELLED * Math.min(bound.below(), bound.above())) {
      for (int round = 0; round < 4; round++) {
        double reached = step > 0 ? between(bound, cut(x)) : -between(cut(x), bound);
        x += (step - reached) / density(x);
      }
    } else {
      double below = bound.below() + step;
      x = below < 0.5 ? whole.quantile(below) : whole.inverseSurvival(bound.above() - step);
    }
    return Math.max(low, Math.min(x, high));
  }

  @Override
  public double mean() {
    return isUnbounded() && !Double.isFinite(whole.mean()) ? whole.mean() : expected(x -> x);
  }

  @Override
  public double variance() {
    if (isUnbounded() && Double.isInfinite(whole.variance())) {
      return Double.POSITIVE_INFINITY;
    }
    double mean = mean();
    return expected(x -> (x - mean) * (x - mean));
  }

  private boolean isUnbounded() {
    return Double.isInfinite(low) || Double.isInfinite(high);
  }

  /** The tanh-sinh rule over the quantiles, which allows for an infinite end. */
  private double expected(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
      double t = (i + 0.5) * STEP;
      double p = 1 / (1 + Math.exp(Math.PI * Math.sinh(t)));
      double weight = STEP * Math.PI * Math.cosh(t) * p * (1 - p);
      double pair =
          function.applyAsDouble(quantile(p)) + function.applyAsDouble(inverseSurvival(p));
      sum += Double.isFinite(pair) ? weight * pair : 0;
    }
    return sum;
  }

  @Override
  public double lowerBound() {
    return low;
  }

  @Override
  public double upperBound() {
    return high;
  }
}
