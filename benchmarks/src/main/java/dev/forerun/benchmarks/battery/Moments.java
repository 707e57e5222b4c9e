package dev.forerun.benchmarks.battery;

import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.model.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Each parameter's exact posterior mean and standard deviation, found without simulation. */
public record Moments(double[] means, double[] sds) {
  /**
   * Priors N(0, priorSd^2), and data that are the design times the parameters plus normal noise.
   */
  static Moments linear(double[][] design, double priorSd, double noiseSd, double[] data) {
    RealMatrix x = MatrixUtils.createRealMatrix(design).scalarMultiply(1 / noiseSd);
    int size = x.getColumnDimension();
    RealMatrix prior =
        MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(1 / (priorSd * priorSd));
    RealMatrix covariance = MatrixUtils.inverse(x.transpose().multiply(x).add(prior));
    RealVector scaled = MatrixUtils.createRealVector(data).mapDivide(noiseSd);
    return new Moments(
        covariance.operate(x.transpose().operate(scaled)).toArray(),
        IntStream.range(0, size).mapToDouble(i -> Math.sqrt(covariance.getEntry(i, i))).toArray());
  }

  /** Quadrature for one or two parameters, on a grid of the priors' normal scores. */
  static Moments onGrid(List<Distribution> priors, ToDoubleFunction<double[]> logLikelihood) {
    int size = priors.size();
    int nodes = size == 1 ? 8000 : 1200;
    double reach = size == 1 ? 8 : 4.5;
    double[] z =
        IntStream.range(0, nodes).mapToDouble(i -> reach * (2 * (i + 0.5) / nodes - 1)).toArray();
    double[][] axes =
        priors.stream()
            .map(prior -> Arrays.stream(z).map(score -> NormalScores.value(prior, score)).toArray())
            .toArray(double[][]::new);
    double[][] mass = new double[size][nodes];
    for (int i = 0; i < nodes; i++) {
      for (int j = 0; j < (size == 1 ? 1 : nodes); j++) {
        double[] values =
            size == 1 ? new double[] {axes[0][i]} : new double[] {axes[0][i], axes[1][j]};
        double squares = z[i] * z[i] + (size == 1 ? 0 : z[j] * z[j]);
        double weight = Math.exp(logLikelihood.applyAsDouble(values) - squares / 2);
        mass[0][i] += weight;
        if (size == 2) {
          mass[1][j] += weight;
        }
      }
    }
    List<WeightedSample> marginals =
        IntStream.range(0, size).mapToObj(p -> new WeightedSample(axes[p], mass[p])).toList();
    return new Moments(
        marginals.stream().mapToDouble(WeightedSample::mean).toArray(),
        marginals.stream().mapToDouble(WeightedSample::sd).toArray());
  }

  /** Of independent parts, one after another. */
  static Moments joined(List<Moments> parts) {
    return new Moments(
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.means)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.sds)).toArray());
  }
}
