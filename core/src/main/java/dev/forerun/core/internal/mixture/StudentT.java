package dev.forerun.core.internal.mixture;

import dev.forerun.core.internal.linear.Cholesky;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * A multivariate Student t distribution, which is normal at infinite degrees of freedom.
 *
 * @param factor the scale matrix's Cholesky factor row by row, or only its diagonal
 */
public record StudentT(double[] mean, double[] factor, double degrees, double logNormaliser) {
  static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  public static StudentT of(double[] mean, double[] factor, double degrees) {
    int size = mean.length;
    double log =
        Double.isInfinite(degrees)
            ? size * LOG_TWO_PI / 2
            : Gamma.logGamma(degrees / 2)
                - Gamma.logGamma((degrees + size) / 2)
                + size * Math.log(degrees * Math.PI) / 2;
    for (int i = 0; i < size; i++) {
      log += Math.log(factor[factor.length == size ? i : i * size + i]);
    }
    return new StudentT(mean, factor, degrees, log);
  }

  /** A normal distribution with one deviation in every direction. */
  public static StudentT spherical(double[] mean, double deviation) {
    double[] factor = new double[mean.length];
    Arrays.fill(factor, deviation);
    return of(mean, factor, Double.POSITIVE_INFINITY);
  }

  /** The normal distribution with this precision matrix, which must be positive definite. */
  public static StudentT withPrecision(double[] mean, double[][] precision) {
    // The inverse of the reversed matrix's factor, transposed and reversed, is lower triangular.
    int size = mean.length;
    double[][] reversed = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        reversed[row][column] = precision[size - 1 - row][size - 1 - column];
      }
    }
    double[] root = Cholesky.factor(reversed, 0);
    double[] factor = new double[size * size];
    for (int column = 0; column < size; column++) {
      double[] unit = new double[size];
      unit[size - 1 - column] = 1;
      double[] solved = Cholesky.backward(root, unit);
      for (int row = column; row < size; row++) {
        factor[row * size + column] = solved[size - 1 - row];
      }
    }
    return of(mean, factor, Double.POSITIVE_INFINITY);
  }

  /** The standard normal log density, which is every prior's over normal scores. */
  public static double logPrior(double[] point) {
    double squares = 0;
    for (double z : point) {
      squares += z * z;
    }
    return -(squares + point.length * LOG_TWO_PI) / 2;
  }

  /** This shape, stretched and given other tails. */
  public StudentT reshaped(double stretch, double otherDegrees) {
    return of(mean, Arrays.stream(factor).map(x -> stretch * x).toArray(), otherDegrees);
  }

  public double logDensity(double[] point) {
    return logDensityAt(distance(point));
  }

  double logDensityAt(double distance) {
    return Double.isInfinite(degrees)
        ? -distance / 2 - logNormaliser
        : -(degrees + mean.length) / 2 * Math.log(1 + distance / degrees) - logNormaliser;
  }

  /** The squared Mahalanobis distance from the mean. */
  double distance(double[] point) {
    int size = mean.length;
    double squares = 0;
    if (factor.length == size) {
      for (int i = 0; i < size; i++) {
        double white = (point[i] - mean[i]) / factor[i];
        squares += white * white;
      }
      return squares;
    }
    double[] white = new double[size];
    for (int row = 0; row < size; row++) {
      double rest = point[row] - mean[row];
      for (int column = 0, at = row * size; column < row; column++) {
        rest -= factor[at + column] * white[column];
      }
      white[row] = rest / factor[row * size + row];
      squares += white[row] * white[row];
    }
    return squares;
  }

  /** The factor times a vector: white noise in, noise of this shape out. */
  private double[] coloured(double[] white) {
    int size = mean.length;
    double[] step = new double[size];
    for (int row = 0; row < size; row++) {
      if (factor.length == size) {
        step[row] = factor[row] * white[row];
        continue;
      }
      double sum = 0;
      for (int column = 0, at = row * size; column <= row; column++) {
        sum += factor[at + column] * white[column];
      }
      step[row] = sum;
    }
    return step;
  }

  public double[] sample(RandomStream random) {
    return towards(mean, 1, spread(degrees, degrees, random), random);
  }

  /**
   * A Crank-Nicolson step of a size from 0 to 1, which is reversible for this distribution: the t's
   * hidden variance is drawn given the point, and the step is then a normal one.
   */
  public double[] step(double[] from, double size, RandomStream random) {
    double spread =
        Double.isInfinite(degrees)
            ? 1
            : spread(degrees + mean.length, degrees + distance(from), random);
    return towards(from, size, spread, random);
  }

  private double[] towards(double[] from, double size, double spread, RandomStream random) {
    double[] white = new double[mean.length];
    for (int i = 0; i < white.length; i++) {
      white[i] = random.nextGaussian();
    }
    double[] point = coloured(white);
    double kept = Math.sqrt(1 - size * size);
    for (int i = 0; i < point.length; i++) {
      point[i] = mean[i] + kept * (from[i] - mean[i]) + size * spread * point[i];
    }
    return point;
  }

  private static double spread(double degrees, double squares, RandomStream random) {
    return Double.isInfinite(degrees)
        ? 1
        : Math.sqrt(
            squares
                / AhrensDieterMarsagliaTsangGammaSampler.of(random.provider(), degrees / 2, 2)
                    .sample());
  }
}
