package dev.forerun.core.lineage.internal.summary;

import java.util.Arrays;

/** Spreads of probabilities so small that their squares would be 0, and so claim certainty. */
final class Spread {
  private static final double SAFE_SQUARE = 1e-290;

  private Spread() {}

  /** The root of the sum of squares. {@link Math#hypot} is slow, so it is the exception. */
  static double norm(double a, double b) {
    double squares = a * a + b * b;
    return squares > SAFE_SQUARE ? Math.sqrt(squares) : Math.hypot(a, b);
  }

  /** The sample standard deviation; NaN for fewer than two values. */
  static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    return Arrays.stream(values).map(x -> x - mean).reduce(0, Spread::norm)
        / Math.sqrt(values.length - 1.0);
  }
}
