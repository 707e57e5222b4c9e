package dev.forerun.core.internal.particles;

/**
 * Sums weight * exp(-q) over blocks of centres: the O(N^2) heart of the importance weights.
 *
 * <p>Math.exp does not vectorise, so exp(q) is taken as the 512th power of its series at q / 512.
 * That is within 4.4e-7 up to q = 48, and can only overstate a term, to 2.5e-6 at q = 64. Each loop
 * is kept small and uses one index, or C2 would not vectorise it.
 */
final class GaussianSum {
  static final int BLOCK = 512;

  /** Exponents are held as q / 512, so coordinates are stored times this: sqrt(1 / (2 * 512)). */
  static final double COORDINATE_SCALE = 1.0 / 32;

  /** Below this, terms too far out for the series could matter, and the sum is taken exactly. */
  static final double SMALLEST_TRUSTED = Math.exp(-48);

  private static final double POWER = 512;

  /** The block's scaled exponents, for the caller to fill. */
  final double[] exponents;

  private final double[] sums;

  GaussianSum(int centres) {
    exponents = new double[Math.min(BLOCK, centres)];
    sums = new double[(exponents.length + 3) / 4 * 4];
  }

  void add(double[] weights) {
    series(exponents, weights.length);
    accumulate(sums, weights, exponents);
  }

  /** Four at a time, since each addition to the total must wait for the last. */
  double total() {
    double total = 0;
    for (int i = 0; i < sums.length; i += 4) {
      total += (sums[i] + sums[i + 1]) + (sums[i + 2] + sums[i + 3]);
    }
    return total;
  }

  /** The log of the block's sum, with no approximation and no underflow. */
  double exactLog(double[] weights) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      exponents[i] = Math.log(weights[i]) - POWER * exponents[i];
      largest = Math.max(largest, exponents[i]);
    }
    if (!(largest > Double.NEGATIVE_INFINITY)) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += Math.exp(exponents[i] - largest);
    }
    return largest + Math.log(sum);
  }

  static double unscaled(double exponent) {
    return POWER * exponent;
  }

  private static void series(double[] x, int count) {
    for (int i = 0; i < count; i++) {
      double v = x[i];
      x[i] = 1 + v * (1 + v * (1.0 / 2 + v * (1.0 / 6 + v * (1.0 / 24 + v * (1.0 / 120)))));
    }
  }

  private static void accumulate(double[] sums, double[] weights, double[] roots) {
    for (int i = 0; i < weights.length; i++) {
      double v = roots[i];
      v *= v;
      v *= v;
      v *= v;
      v *= v;
      v *= v;
      v *= v;
      v *= v;
      v *= v;
      v *= v;
      sums[i] += weights[i] / v;
    }
  }
}
