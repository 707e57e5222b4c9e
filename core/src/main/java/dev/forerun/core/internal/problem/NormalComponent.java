package dev.forerun.core.internal.problem;

import dev.forerun.core.internal.linear.Cholesky;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One part of a mixture of multivariate normals.
 *
 * @param factor the lower Cholesky factor of its covariance, row by row
 */
record NormalComponent(double share, double[] mean, double[] factor) {
  private static final int MOST_COMPONENTS = 16;
  private static final int ROUNDS = 60;

  /** Keeps a component from closing in on repeated points, as a share of the whole variance. */
  private static final double RIDGE = 1e-6;

  /**
   * The mixture that expectation-maximisation fits to weighted points, with components added for as
   * long as each of their numbers gains 1.5 in log likelihood at the effective size.
   *
   * @param weights sum to 1
   */
  static List<NormalComponent> mixture(double[][] points, double[] weights, double effectiveSize) {
    int size = points[0].length;
    double[] ridge = new double[size];
    double[] plain = fitted(points, weights, ridge).factor;
    double[] variances = new double[size];
    Arrays.setAll(
        variances, j -> Arrays.stream(plain, j * size, (j + 1) * size).map(x -> x * x).sum());
    Arrays.setAll(ridge, j -> RIDGE * variances[j]);
    List<NormalComponent> best = List.of(fitted(points, weights, new double[size]));
    double numbers = 1 + size * (size + 3) / 2.0;
    double[][] shares = new double[MOST_COMPONENTS][points.length];
    double bestScore = effectiveSize * expect(best, points, weights, shares) - 1.5 * numbers;
    for (int count = 2; count <= Math.min(MOST_COMPONENTS, best.size() + 3); count++) {
      seed(points, weights, variances, shares, count);
      List<NormalComponent> parts = List.of();
      double fit = Double.NEGATIVE_INFINITY;
      for (int round = 0, left = count; round < ROUNDS && left > 0; round++) {
        parts =
            Arrays.stream(shares, 0, left)
                .filter(own -> Arrays.stream(own).sum() * effectiveSize > 2 * size + 4)
                .map(own -> fitted(points, own, ridge))
                .toList();
        left = parts.size();
        double before = fit;
        fit = left == 0 ? Double.NEGATIVE_INFINITY : expect(parts, points, weights, shares);
        if (Math.abs(fit - before) * effectiveSize < 0.02) {
          break;
        }
      }
      double score = effectiveSize * fit - 1.5 * numbers * parts.size();
      if (score > bestScore) {
        best = parts;
        bestScore = score;
      }
    }
    return best;
  }

  /** Gives each point to the nearest of centres that are drawn far apart, as k-means++ does. */
  private static void seed(
      double[][] points, double[] weights, double[] variances, double[][] shares, int count) {
    RandomStream random = RandomStream.of(count);
    double[] nearest = new double[points.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    double[] chances = weights.clone();
    for (int c = 0; c < count; c++) {
      double left = random.nextDouble() * Arrays.stream(chances).sum();
      int centre = 0;
      for (; centre < points.length - 1 && left >= chances[centre]; centre++) {
        left -= chances[centre];
      }
      for (int i = 0; i < points.length; i++) {
        double squares = 0;
        for (int j = 0; j < variances.length; j++) {
          squares += Math.pow(points[i][j] - points[centre][j], 2) / variances[j];
        }
        shares[c][i] = squares < nearest[i] ? weights[i] : 0;
        for (int earlier = 0; earlier < c && squares < nearest[i]; earlier++) {
          shares[earlier][i] = 0;
        }
        nearest[i] = Math.min(nearest[i], squares);
        chances[i] = weights[i] * nearest[i];
      }
    }
  }

  /** Shares each point's weight among the parts, and returns the mean log density. */
  private static double expect(
      List<NormalComponent> parts, double[][] points, double[] weights, double[][] shares) {
    double[] constants = parts.stream().mapToDouble(NormalComponent::logConstant).toArray();
    double[] logs = new double[parts.size()];
    double[] residuals = new double[points[0].length];
    double fit = 0;
    for (int i = 0; i < points.length; i++) {
      double total = Double.NEGATIVE_INFINITY;
      for (int c = 0; c < logs.length; c++) {
        NormalComponent part = parts.get(c);
        logs[c] = constants[c];
        for (int j = 0; j < residuals.length; j++) {
          residuals[j] = (points[i][j] - part.meanGiven(j, residuals)) / part.sd(j);
          logs[c] -= 0.5 * residuals[j] * residuals[j];
        }
        total = LogSpace.sum(total, logs[c]);
      }
      for (int c = 0; c < logs.length; c++) {
        shares[c][i] = weights[i] * Math.exp(logs[c] - total);
      }
      fit += weights[i] * total;
    }
    return fit;
  }

  private static NormalComponent fitted(double[][] points, double[] weights, double[] ridge) {
    int size = ridge.length;
    double mass = Arrays.stream(weights).sum();
    double[] mean = new double[size];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < size; j++) {
        mean[j] += weights[i] / mass * points[i][j];
      }
    }
    double[][] covariance = new double[size][size];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < size; j++) {
        double weighted = weights[i] / mass * (points[i][j] - mean[j]);
        for (int k = 0; k <= j; k++) {
          covariance[j][k] += weighted * (points[i][k] - mean[k]);
        }
      }
    }
    Cholesky.Pivot pivot =
        (j, rest) -> Math.max(rest + ridge[j], Math.max(1e-12 * covariance[j][j], 1e-24));
    return new NormalComponent(mass, mean, Cholesky.factor(covariance, pivot));
  }

  private double logConstant() {
    return Math.log(share)
        - IntStream.range(0, mean.length).mapToDouble(j -> Math.log(sd(j))).sum();
  }

  /** A coordinate's mean, given the standardised residuals of those before it. */
  double meanGiven(int coordinate, double[] residuals) {
    double value = mean[coordinate];
    for (int k = 0; k < coordinate; k++) {
      value += factor[coordinate * mean.length + k] * residuals[k];
    }
    return value;
  }

  /** A coordinate's deviation, given those before it. */
  double sd(int coordinate) {
    return factor[coordinate * mean.length + coordinate];
  }
}
