package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.linear.Cholesky;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.Covariance;
import java.util.Arrays;

/** The linear map that makes some points uncorrelated, with mean 0 and spread 1. */
final class Whitening {
  private final double[] mean;
  private final double[] factor;

  Whitening(double[][] points) {
    Covariance covariance = new Covariance(points, Vectors.ones(points.length), coordinate -> 1);
    mean = covariance.mean;
    factor = covariance.factor(1, 0);
  }

  double[] whiten(double[] point) {
    double[] offset = new double[mean.length];
    Arrays.setAll(offset, i -> point[i] - mean[i]);
    return Cholesky.forward(factor, 0, offset);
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
