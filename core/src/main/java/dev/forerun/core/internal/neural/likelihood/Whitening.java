package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.particles.Covariance;
import java.util.Arrays;

/** The linear map that makes some points uncorrelated, with mean 0 and spread 1. */
final class Whitening {
  private final double[] mean;
  private final double[] factor;

  Whitening(double[][] points) {
    double[] weights = new double[points.length];
    Arrays.fill(weights, 1);
    Covariance covariance = new Covariance(points, weights, coordinate -> 1);
    mean = covariance.mean;
    factor = covariance.factor(1, 0);
  }

  double[] whiten(double[] point) {
    double[] white = new double[mean.length];
    for (int row = 0; row < white.length; row++) {
      double rest = point[row] - mean[row];
      for (int column = 0; column < row; column++) {
        rest -= factor[row * white.length + column] * white[column];
      }
      white[row] = rest / factor[row * white.length + row];
    }
    return white;
  }

  /** The point whose whitened form is {@code white} times {@code scale}. */
  double[] colour(double[] white, double scale) {
    double[] point = mean.clone();
    for (int row = 0; row < white.length; row++) {
      for (int column = 0; column <= row; column++) {
        point[row] += scale * factor[row * white.length + column] * white[column];
      }
    }
    return point;
  }
}
