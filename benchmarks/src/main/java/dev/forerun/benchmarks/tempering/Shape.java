package dev.forerun.benchmarks.tempering;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A posterior whose means, deviations and evidence are known. Its parameters are p1, p2 and so on.
 */
record Shape(
    String name,
    Supplier<InferenceStudy.Builder> study,
    double[] means,
    double[] sds,
    double logEvidence) {
  private static final int DATA = 50;
  static final double NOISE = 0.2;
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  static List<Shape> all() {
    return List.of(
        regression(5), regression(10), regression(20), banana(), funnel(10), twoModes(10));
  }

  /** Regressors that correlate by 0.8 with their neighbours; priors N(0, 1), noise of sd 0.2. */
  static Shape regression(int size) {
    RealMatrix table = MatrixUtils.createRealMatrix(regressionTable(size));
    RealMatrix x = table.getSubMatrix(0, DATA - 1, 0, size - 1);
    double[] y = table.getColumn(size);
    RealMatrix covariance =
        MatrixUtils.inverse(
            x.transpose()
                .multiply(x)
                .scalarMultiply(1 / (NOISE * NOISE))
                .add(MatrixUtils.createRealIdentityMatrix(size)));
    double[] means = covariance.scalarMultiply(1 / (NOISE * NOISE)).operate(x.preMultiply(y));
    LUDecomposition marginal =
        new LUDecomposition(
            x.multiply(x.transpose())
                .add(MatrixUtils.createRealIdentityMatrix(DATA).scalarMultiply(NOISE * NOISE)));
    RealVector data = new ArrayRealVector(y);
    double evidence =
        -(data.dotProduct(marginal.getSolver().solve(data))
                + Math.log(marginal.getDeterminant())
                + DATA * LOG_TWO_PI)
            / 2;
    return new Shape(
        "Linear, " + size + " parameters",
        () -> study(size, 1, x::operate).observed(y).noise(Noise.normal(NOISE)),
        means,
        IntStream.range(0, size).mapToDouble(j -> Math.sqrt(covariance.getEntry(j, j))).toArray(),
        evidence);
  }

  /** Each row holds the regressors, and then the datum. */
  static double[][] regressionTable(int size) {
    RandomStream random = RandomStream.of(size);
    double[][] design = design(size, random);
    double[] y =
        MatrixUtils.createRealMatrix(design)
            .operate(random.doubles(size).map(u -> 3 * u - 1.5).toArray());
    for (int i = 0; i < DATA; i++) {
      design[i] = Arrays.copyOf(design[i], size + 1);
      design[i][size] = y[i] + NOISE * random.nextGaussian();
    }
    return design;
  }

  private static double[][] design(int size, RandomStream random) {
    double[][] design = new double[DATA][size];
    for (double[] row : design) {
      Arrays.setAll(
          row,
          j -> j == 0 ? random.nextGaussian() : 0.8 * row[j - 1] + 0.6 * random.nextGaussian());
    }
    return design;
  }

  /** p2 = p1^2 to within 0.05, under priors N(0, 2^2); p2 is integrated out exactly. */
  static Shape banana() {
    double variance = 4 + 0.0025;
    double[] sums =
        integrate(
            a -> {
              double weight = Math.exp(logNormal(a, 2) + logNormal(a * a, Math.sqrt(variance)));
              double mean = a * a * 4 / variance;
              return new double[] {
                weight, weight * a * a, weight * mean, weight * (mean * mean + 0.01 / variance)
              };
            });
    double mean = sums[2] / sums[0];
    return new Shape(
        "Banana",
        () ->
            study(2, 2, p -> new double[] {p[1] - p[0] * p[0]})
                .observed(0)
                .noise(Noise.normal(0.05)),
        new double[] {0, mean},
        new double[] {Math.sqrt(sums[1] / sums[0]), Math.sqrt(sums[3] / sums[0] - mean * mean)},
        Math.log(sums[0]));
  }

  /** Neal's funnel: the others have deviation exp(p1 / 2), under priors N(0, 3^2). */
  static Shape funnel(int size) {
    double[] sums =
        integrate(
            v -> {
              double weight =
                  Math.exp(logNormal(v, 3) + (size - 1) * logNormal(0, Math.sqrt(9 + Math.exp(v))));
              return new double[] {
                weight, weight * v, weight * v * v, weight / (1 / 9.0 + Math.exp(-v))
              };
            });
    double[] means = new double[size];
    double[] sds = new double[size];
    Arrays.fill(sds, Math.sqrt(sums[3] / sums[0]));
    means[0] = sums[1] / sums[0];
    sds[0] = Math.sqrt(sums[2] / sums[0] - means[0] * means[0]);
    return new Shape(
        "Funnel, " + size + " parameters",
        () ->
            study(size, 3, p -> Arrays.copyOfRange(p, 1, size))
                .observed(new double[size - 1])
                .noise(Noise.normal((i, p) -> Math.exp(p.get(0) / 2))),
        means,
        sds,
        Math.log(sums[0]));
  }

  /** A fifth of the mass at +1 in every parameter, and the rest at -1, both 0.05 wide. */
  static Shape twoModes(int size) {
    double shrunk = 1 / 1.0025;
    double[] means = new double[size];
    double[] sds = new double[size];
    Arrays.fill(means, -0.6 * shrunk);
    Arrays.fill(sds, Math.sqrt(0.0025 * shrunk + 0.64 * shrunk * shrunk));
    // The last output puts the odds of 1 to 4 between the two sides.
    UnaryOperator<double[]> model =
        p -> {
          boolean light = Arrays.stream(p).sum() > 0;
          double[] outputs =
              Arrays.copyOf(Arrays.stream(p).map(x -> light ? x : -x).toArray(), size + 1);
          outputs[size] = light ? 1 + 0.05 * Math.sqrt(2 * Math.log(4)) : 1;
          return outputs;
        };
    return new Shape(
        "Two far modes, " + size + " parameters",
        () ->
            study(size, 1, model)
                .observed(DoubleStream.generate(() -> 1).limit(size + 1L).toArray())
                .noise(Noise.normal(0.05)),
        means,
        sds,
        size * logNormal(1, Math.sqrt(1.0025)) + logNormal(0, 0.05) + Math.log(1.25));
  }

  private static InferenceStudy.Builder study(
      int size, double priorSd, UnaryOperator<double[]> model) {
    InferenceStudy.Builder study =
        InferenceStudy.of(
            (parameters, random) -> {
              double[] values = new double[size];
              Arrays.setAll(values, parameters::get);
              return model.apply(values);
            });
    IntStream.rangeClosed(1, size)
        .forEach(j -> study.prior("p" + j, Distribution.normal(0, priorSd)));
    return study;
  }

  private static double[] integrate(DoubleFunction<double[]> function) {
    double[] sums = new double[4];
    for (int i = -25_000; i <= 25_000; i++) {
      double[] values = function.apply(i * 1e-3);
      Arrays.setAll(sums, k -> sums[k] + 1e-3 * values[k]);
    }
    return sums;
  }

  private static double logNormal(double x, double sd) {
    return -(x * x / (sd * sd) + LOG_TWO_PI) / 2 - Math.log(sd);
  }
}
