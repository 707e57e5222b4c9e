package dev.forerun.core.internal.linear;

/** Lower-triangular factors, held row by row in flat arrays since a kernel can have N of them. */
public final class Cholesky {
  private static final double SMALLEST_RELATIVE_PIVOT = 1e-13;

  /** Keeps a matrix that rounding has left singular from giving a pivot of 0 or less. */
  @FunctionalInterface
  public interface Pivot {
    /** The square of a row's pivot, given what the columns before it leave of the diagonal. */
    double of(int row, double rest);
  }

  private Cholesky() {}

  /** Reads the lower triangle. */
  public static double[] factor(double[][] matrix, Pivot pivot) {
    int size = matrix.length;
    double[] factor = new double[size * size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = matrix[row][column];
        for (int k = 0; k < column; k++) {
          rest -= factor[row * size + k] * factor[column * size + k];
        }
        factor[row * size + column] =
            row == column ? Math.sqrt(pivot.of(row, rest)) : rest / factor[column * size + column];
      }
    }
    return factor;
  }

  /** With the ridge added to the diagonal. */
  public static double[] factor(double[][] matrix, double ridge) {
    return factor(
        matrix,
        (row, rest) ->
            Math.max(
                SMALLEST_RELATIVE_PIVOT * (matrix[row][row] > 0 ? matrix[row][row] : 1),
                rest + ridge));
  }

  /** The x for which the factored matrix times x is b. */
  public static double[] solve(double[] factor, double[] b) {
    return backward(factor, forward(factor, 0, b.clone()));
  }

  /** Solves L x = b in place, for the factor that begins at {@code start}. */
  public static double[] forward(double[] factors, int start, double[] b) {
    for (int row = 0; row < b.length; row++) {
      int rowStart = start + row * b.length;
      for (int column = 0; column < row; column++) {
        b[row] -= factors[rowStart + column] * b[column];
      }
      b[row] /= factors[rowStart + row];
    }
    return b;
  }

  /** Solves with the factor's transpose, in place. */
  public static double[] backward(double[] factor, double[] b) {
    int size = b.length;
    for (int row = size - 1; row >= 0; row--) {
      for (int below = row + 1; below < size; below++) {
        b[row] -= factor[below * size + row] * b[below];
      }
      b[row] /= factor[row * size + row];
    }
    return b;
  }
}
