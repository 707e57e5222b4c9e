package dev.forerun.core.internal.mixture;

/** The lower-triangular factor of a symmetric matrix, which rounding may have left singular. */
public final class DenseCholesky {
  private static final double SMALLEST_PIVOT = 1e-13;

  private final int size;
  private final double[] factor;

  /** Reads the lower triangle, and adds the ridge to the diagonal. */
  public DenseCholesky(double[][] matrix, double ridge) {
    size = matrix.length;
    factor = new double[size * size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = matrix[row][column];
        for (int k = 0; k < column; k++) {
          rest -= factor[row * size + k] * factor[column * size + k];
        }
        double least = SMALLEST_PIVOT * (matrix[row][row] > 0 ? matrix[row][row] : 1);
        factor[row * size + column] =
            row == column
                ? Math.sqrt(Math.max(least, rest + ridge))
                : rest / factor[column * size + column];
      }
    }
  }

  /** Row by row. */
  double[] factor() {
    return factor;
  }

  /** The x for which the matrix times x is b. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        x[row] -= factor[row * size + column] * x[column];
      }
      x[row] /= factor[row * size + row];
    }
    return backward(x);
  }

  /** Solves with the factor's transpose, in place. */
  double[] backward(double[] x) {
    for (int row = size - 1; row >= 0; row--) {
      for (int below = row + 1; below < size; below++) {
        x[row] -= factor[below * size + row] * x[below];
      }
      x[row] /= factor[row * size + row];
    }
    return x;
  }
}
