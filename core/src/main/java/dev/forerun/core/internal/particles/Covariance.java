package dev.forerun.core.internal.particles;

import dev.forerun.core.internal.linear.Cholesky;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The mean and regularised covariance of weighted points. */
public final class Covariance {
  /** Wide enough that an integer population collapsed to one value still tries its neighbours. */
  private static final double NARROWEST_INTEGER_STEP = 0.5;

  private static final double SMALLEST_PIVOT = 1e-12;

  public final double[] mean;
  public final double[] deviations;
  public final double ess;
  private final double[][] correlations;

  /**
   * With few effective points for the dimension, the weights are evened out and the correlations
   * shrunk, so that the kernel cannot collapse onto a point or a plane. A coordinate with no spread
   * at all takes its fallback.
   */
  public Covariance(double[][] points, double[] weights, IntToDoubleFunction fallback) {
    int size = points[0].length;
    ess = WeightedSample.ess(weights);
    double shrinkage = Math.max(1e-10, Math.min(1, Math.pow(size / ess, 2)));
    double total = Arrays.stream(weights).sum();
    double[] evened = new double[weights.length];
    Arrays.setAll(evened, i -> (1 - shrinkage) * weights[i] / total + shrinkage / weights.length);
    mean = meanOf(points, evened);
    double[][] covariance = covarianceOf(points, evened, mean);
    double unbiasing = 1 / Math.max(0.5, 1 - 1 / WeightedSample.ess(evened));
    deviations = new double[size];
    correlations = new double[size][size];
    for (int row = 0; row < size; row++) {
      double deviation = Math.sqrt(covariance[row][row] * unbiasing);
      deviations[row] =
          deviation > 0
              ? Math.max(deviation, 64 * Math.ulp(mean[row]))
              : fallback.applyAsDouble(row);
      correlations[row][row] = 1;
      for (int column = 0; column < row; column++) {
        double product = Math.sqrt(covariance[row][row]) * Math.sqrt(covariance[column][column]);
        correlations[row][column] =
            product > 0 ? (1 - shrinkage) * covariance[row][column] / product : 0;
      }
    }
  }

  /**
   * The Cholesky factor of the covariance times this scale. Working from correlations keeps
   * parameters of any scales apart. Integer coordinates step independently of each other, and the
   * continuous ones follow them.
   */
  public double[] factor(double scale, int integers) {
    int size = deviations.length;
    double[] factor = Cholesky.factor(correlations, (row, rest) -> Math.max(SMALLEST_PIVOT, rest));
    for (int row = 0; row < size; row++) {
      double deviation = Math.sqrt(scale) * deviations[row];
      for (int column = 0; column <= row; column++) {
        factor[row * size + column] *= row < integers ? 0 : deviation;
      }
      if (row < integers) {
        factor[row * size + row] = Math.max(NARROWEST_INTEGER_STEP, deviation);
      }
    }
    return factor;
  }

  static double[] meanOf(double[][] points, double[] weights) {
    double[] mean = new double[points[0].length];
    for (int d = 0; d < mean.length; d++) {
      for (int i = 0; i < points.length; i++) {
        mean[d] += weights[i] * (points[i][d] - points[0][d]);
      }
      mean[d] += points[0][d];
    }
    return mean;
  }

  /** The lower triangle. */
  static double[][] covarianceOf(double[][] points, double[] weights, double[] mean) {
    double[][] covariance = new double[mean.length][mean.length];
    for (int i = 0; i < points.length; i++) {
      for (int row = 0; row < mean.length; row++) {
        double weighted = weights[i] * (points[i][row] - mean[row]);
        for (int column = 0; column <= row; column++) {
          covariance[row][column] += weighted * (points[i][column] - mean[column]);
        }
      }
    }
    return covariance;
  }
}
