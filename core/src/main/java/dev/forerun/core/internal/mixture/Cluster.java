package dev.forerun.core.internal.mixture;

import dev.forerun.core.internal.linear.Cholesky;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.Arrays;

/**
 * Weighted points and the normal distribution that best predicts others like them: with
 * correlations where the points are enough to pay for them, and otherwise without.
 *
 * @param size the effective number of independent points
 * @param freedom how many numbers the fit took from the points
 */
record Cluster(
    double[][] points,
    double[] weights,
    double mass,
    double size,
    StudentT normal,
    double freedom) {

  /** An estimate this many standard errors from its fellows is believed, and not shrunk. */
  private static final double BELIEVED = 3;

  /** The efficiency is the share of the weights' effective size that is independent. */
  static Cluster of(double[][] points, double[] weights, double efficiency) {
    int dimension = points[0].length;
    double mass = Arrays.stream(weights).sum();
    double size = Math.max(1, efficiency * WeightedSample.ess(weights));
    double[] mean = new double[dimension];
    for (int i = 0; i < points.length; i++) {
      double share = weights[i] / mass;
      for (int j = 0; j < dimension; j++) {
        mean[j] += share * points[i][j];
      }
    }
    double[] deviations = deviations(points, weights, mass, mean);
    if (dimension > 1 && size > dimension + 3) {
      double[] factor = correlationFactor(points, weights, mass, mean, deviations);
      double gain = 0;
      for (int j = 0; j < dimension; j++) {
        gain -= size * Math.log(factor[j * dimension + j]);
      }
      // Akaike's criterion with its small-sample correction, which also widens the prediction.
      double optimism = (size + 1) / (size - dimension - 2);
      double correlations = dimension * (dimension - 1) / 2.0;
      if (gain > correlations * optimism) {
        double widening = Math.sqrt(Math.min(2, optimism));
        for (int at = 0; at < factor.length; at++) {
          factor[at] *= widening * deviations[at / dimension];
        }
        StudentT normal = StudentT.of(mean, factor, Double.POSITIVE_INFINITY);
        return new Cluster(
            points,
            weights,
            mass,
            size,
            normal,
            (2 * dimension + correlations) * Math.sqrt(optimism));
      }
    }
    double[] logs = Arrays.stream(deviations).map(Math::log).toArray();
    double[] standard = new double[dimension];
    Arrays.setAll(standard, j -> mean[j] / deviations[j]);
    double[] sorted = logs.clone();
    Arrays.sort(sorted);
    double freedom =
        1
            + shrink(logs, sorted[dimension / 2], 1 / Math.sqrt(2 * size))
            + shrink(standard, 0, 1 / Math.sqrt(size));
    double widening = Math.sqrt((size + 2) / size);
    Arrays.setAll(mean, j -> standard[j] * deviations[j]);
    Arrays.setAll(deviations, j -> widening * Math.exp(logs[j]));
    return new Cluster(
        points,
        weights,
        mass,
        size,
        StudentT.of(mean, deviations, Double.POSITIVE_INFINITY),
        freedom);
  }

  static double[] deviations(double[][] points, double[] weights, double mass, double[] mean) {
    double[] deviations = new double[mean.length];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < mean.length; j++) {
        double apart = points[i][j] - mean[j];
        deviations[j] += weights[i] * apart * apart;
      }
    }
    Arrays.setAll(deviations, j -> Math.max(1e-14, Math.sqrt(deviations[j] / mass)));
    return deviations;
  }

  /** James and Stein's shrinkage, in place. Returns the degrees of freedom that remain. */
  private static double shrink(double[] estimates, double centre, double error) {
    double[] near =
        Arrays.stream(estimates)
            .map(x -> (x - centre) / error)
            .filter(x -> Math.abs(x) < BELIEVED)
            .toArray();
    double squares = Arrays.stream(near).map(x -> x * x).sum();
    double kept =
        near.length <= 3 || squares == 0 ? 1 : Math.max(0, 1 - (near.length - 3) / squares);
    for (int j = 0; j < estimates.length; j++) {
      if (Math.abs(estimates[j] - centre) < BELIEVED * error) {
        estimates[j] = centre + kept * (estimates[j] - centre);
      }
    }
    return estimates.length - (1 - kept) * near.length;
  }

  private static double[] correlationFactor(
      double[][] points, double[] weights, double mass, double[] mean, double[] deviations) {
    int dimension = mean.length;
    double[][] sums = new double[dimension][dimension];
    double[] standard = new double[dimension];
    for (int i = 0; i < points.length; i++) {
      double share = weights[i] / mass;
      if (share < 1e-9) {
        continue;
      }
      for (int row = 0; row < dimension; row++) {
        standard[row] = (points[i][row] - mean[row]) / deviations[row];
      }
      for (int row = 0; row < dimension; row++) {
        double weighted = share * standard[row];
        double[] sum = sums[row];
        for (int column = 0; column <= row; column++) {
          sum[column] += weighted * standard[column];
        }
      }
    }
    return Cholesky.factor(sums, 0);
  }
}
