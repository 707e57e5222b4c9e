package dev.forerun.core.model;

import java.util.function.IntPredicate;
import org.apache.commons.math3.special.Beta;

/** Commons Statistics has this distribution only for a whole size. */
record NegativeBinomialLaw(double size, double p) implements Law {
  @Override
  public double sample(RandomStream random) {
    return quantile(random.nextDouble());
  }

  @Override
  public double logDensity(double x) {
    return x < 0 || x != (int) x
        ? Double.NEGATIVE_INFINITY
        : size * Math.log(p) + x * Math.log1p(-p) - Math.log(size + x) - Beta.logBeta(size, x + 1);
  }

  @Override
  public double cumulative(double x) {
    return x < 0 ? 0 : x > Integer.MAX_VALUE ? 1 : Beta.regularizedBeta(p, size, Math.floor(x) + 1);
  }

  @Override
  public double survival(double x) {
    return x < 0
        ? 1
        : x > Integer.MAX_VALUE ? 0 : Beta.regularizedBeta(1 - p, Math.floor(x) + 1, size);
  }

  @Override
  public double quantile(double probability) {
    return probability == 1 ? upperBound() : least(x -> cumulative(x) >= probability);
  }

  @Override
  public double inverseSurvival(double probability) {
    return least(x -> survival(x) <= probability);
  }

  private int least(IntPredicate holds) {
    int low = 0;
    int high = (int) mean() + 1;
    while (high < Integer.MAX_VALUE / 2 && !holds.test(high)) {
      high *= 2;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  @Override
  public double mean() {
    return size * (1 - p) / p;
  }

  @Override
  public double variance() {
    return mean() / p;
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
