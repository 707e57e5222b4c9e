package dev.forerun.core.internal.neural.network;

import org.apache.commons.numbers.gamma.Erfcx;

/** The standard law of a value's residual. */
public enum ResidualLaw {
  NORMAL {
    @Override
    void points(float[] residuals, float[] logDensities, float[] slopes, int size) {
      for (int i = 0; i < size; i++) {
        logDensities[i] = -0.5f * residuals[i] * residuals[i] - (float) LOG_ROOT_TWO_PI;
        slopes[i] = 0 - residuals[i];
      }
    }

    @Override
    double upperInterval(double low, double high, double[] slopes) {
      if (low < -REACH) {
        slopes[0] = 0;
        slopes[1] = 0;
        return 0;
      }
      // In units of the density at the lower end, so that nothing underflows far in the tail.
      double exponent = 0.5 * (low - high) * (low + high);
      double ratio = exponent < -25 ? 0 : Math.exp(exponent);
      double mass = millsRatio(low) - (ratio == 0 ? 0 : ratio * millsRatio(high));
      slopes[0] = -1 / mass;
      slopes[1] = ratio / mass;
      return Math.log(mass) - 0.5 * low * low - LOG_ROOT_TWO_PI;
    }
  },

  /** With four degrees of freedom, where the distribution function is algebraic. */
  STUDENT {
    @Override
    void points(float[] residuals, float[] logDensities, float[] slopes, int size) {
      for (int i = 0; i < size; i++) {
        float base = 4 + residuals[i] * residuals[i];
        logDensities[i] = (float) (LOG_TWELVE - 2.5 * Math.log(base));
        slopes[i] = -5 * residuals[i] / base;
      }
    }

    @Override
    double upperInterval(double low, double high, double[] slopes) {
      double mass = Math.max(Double.MIN_NORMAL, studentSurvival(low) - studentSurvival(high));
      slopes[0] = -studentDensity(low) / mass;
      slopes[1] = studentDensity(high) / mass;
      return Math.log(mass);
    }
  };

  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
  private static final double LOG_TWELVE = Math.log(12);
  private static final int REACH = 6;
  private static final int STEPS = 64;
  private static final double[] MILLS = new double[2 * REACH * STEPS + 1];

  static {
    for (int i = 0; i < MILLS.length; i++) {
      MILLS[i] = exactMillsRatio((double) i / STEPS - REACH);
    }
  }

  /** Each residual's log density, and its derivative. */
  abstract void points(float[] residuals, float[] logDensities, float[] slopes, int size);

  abstract double upperInterval(double low, double high, double[] slopes);

  /** The log chance of an interval with finite ends; {@code slopes} gets its derivative by each. */
  double interval(double low, double high, double[] slopes) {
    if (low + high >= 0) {
      return upperInterval(low, high, slopes);
    }
    double logMass = upperInterval(-high, -low, slopes);
    double byHigh = -slopes[0];
    slopes[0] = -slopes[1];
    slopes[1] = byHigh;
    return logMass;
  }

  /** The normal's upper tail over its density, by Taylor's series about the nearest table entry. */
  private static double millsRatio(double x) {
    if (!(x < REACH)) {
      return exactMillsRatio(x);
    }
    int nearest = (int) ((x + REACH) * STEPS + 0.5);
    double at = (double) nearest / STEPS - REACH;
    double step = x - at;
    double ratio = MILLS[nearest];
    double first = at * ratio - 1;
    double second = ratio + at * first;
    double third = 2 * first + at * second;
    return ratio + step * (first + 0.5 * step * (second + step * third / 3));
  }

  private static double exactMillsRatio(double x) {
    return Math.sqrt(Math.PI / 2) * Erfcx.value(x / Math.sqrt(2));
  }

  private static double studentSurvival(double t) {
    double root = Math.sqrt(4 + t * t);
    double gap = t > 0 ? 4 / (root * (root + t)) : 1 - t / root;
    return gap * gap * (3 - gap) / 4;
  }

  private static double studentDensity(double t) {
    double base = 4 + t * t;
    return 12 / (base * base * Math.sqrt(base));
  }
}
