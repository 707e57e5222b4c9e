package dev.forerun.core.internal.particles;

/** Small lower-triangular factors, held row by row in flat arrays since there can be N of them. */
public final class Cholesky {
  /** Wide enough that an integer population collapsed to one value still tries its neighbours. */
  private static final double NARROWEST_INTEGER_STEP = 0.5;

  private static final double SMALLEST_PIVOT = 1e-12;

  private Cholesky() {}

  /**
   * The factor of a covariance with these deviations and correlations. Working from correlations
   * keeps parameters of any scales apart. Integer coordinates step independently of each other, and
   * the continuous ones follow them.
   */
  static double[] factor(double[] deviations, double[][] correlations, int integers) {
    int size = deviations.length;
    double[] factor = new double[size * size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = correlations[row][column];
        for (int k = 0; k < column; k++) {
          rest -= factor[row * size + k] * factor[column * size + k];
        }
        factor[row * size + column] =
            row == column
                ? Math.sqrt(Math.max(SMALLEST_PIVOT, rest))
                : rest / factor[column * size + column];
      }
    }
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        factor[row * size + column] *= row < integers ? 0 : deviations[row];
      }
      if (row < integers) {
        factor[row * size + row] = Math.max(NARROWEST_INTEGER_STEP, deviations[row]);
      }
    }
    return factor;
  }

  /** Solves L x = b, in place. */
  static double[] solve(double[] factors, int start, double[] b) {
    for (int row = 0; row < b.length; row++) {
      int rowStart = start + row * b.length;
      for (int column = 0; column < row; column++) {
        b[row] -= factors[rowStart + column] * b[column];
      }
      b[row] /= factors[rowStart + row];
    }
    return b;
  }

  /** The log of the sum and integral of exp(-|L^-1 x|^2 / 2). */
  public static double logNormaliser(double[] factors, int start, int size, int integers) {
    double total = 0;
    for (int row = 0; row < size; row++) {
      double width = factors[start + row * size + row];
      total +=
          row < integers
              ? DiscreteNormal.logNormaliser(width)
              : Math.log(width * Math.sqrt(2 * Math.PI));
    }
    return total;
  }
}
