package dev.forerun.benchmarks.neural;

import static dev.forerun.core.model.Distribution.logNormal;
import static dev.forerun.core.model.Distribution.normal;
import static dev.forerun.core.model.Distribution.uniform;
import static java.util.Collections.nCopies;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.internal.linear.Ridge;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.samples.infer.BenchmarkTasks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A task of the simulation-based inference benchmark (Lueckmann et al. 2021).
 *
 * @param directory with the benchmark's observation.csv and reference_posterior_samples.csv
 * @param reported takes the inferred parameters to those of the reference draws
 */
record SbibmTask(
    Path directory,
    List<String> names,
    List<Distribution> priors,
    Model model,
    UnaryOperator<double[]> reported) {
  static final int DRAWS = 10_000;

  static List<SbibmTask> all(Path data) {
    return List.of(
        of(data.resolve("two_moons"), nCopies(2, uniform(-1, 1)), BenchmarkTasks::twoMoons),
        of(
            data.resolve("gaussian_mixture"),
            nCopies(2, uniform(-10, 10)),
            BenchmarkTasks::gaussianMixture),
        of(
            data.resolve("gaussian_linear"),
            nCopies(10, normal(0, Math.sqrt(0.1))),
            SbibmTask::gaussianLinear),
        of(data.resolve("slcp"), nCopies(5, uniform(-3, 3)), SbibmTask::slcp),
        bernoulliGlm(data.resolve("bernoulli_glm")),
        new SbibmTask(
            data.resolve("sir"),
            List.of("beta", "gamma"),
            List.of(logNormal(Math.log(0.4), 0.5), logNormal(Math.log(0.125), 0.2)),
            BenchmarkTasks::sir,
            values -> values),
        of(
            data.resolve("lotka_volterra"),
            List.of(
                logNormal(-0.125, 0.5),
                logNormal(-3, 0.5),
                logNormal(-0.125, 0.5),
                logNormal(-3, 0.5)),
            SbibmTask::lotkaVolterra));
  }

  private static SbibmTask of(Path directory, List<Distribution> priors, Model model) {
    return new SbibmTask(directory, thetas(priors.size()), priors, model, values -> values);
  }

  private static List<String> thetas(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> "theta" + i).toList();
  }

  private static double[] valuesOf(Parameters parameters) {
    return IntStream.range(0, parameters.names().size()).mapToDouble(parameters::get).toArray();
  }

  private static double[] gaussianLinear(Parameters parameters, RandomStream random) {
    return Arrays.stream(valuesOf(parameters))
        .map(x -> random.nextGaussian(x, Math.sqrt(0.1)))
        .toArray();
  }

  private static double[] slcp(Parameters parameters, RandomStream random) {
    double[] theta = valuesOf(parameters);
    double correlation = Math.tanh(theta[4]);
    double[] outputs = new double[8];
    for (int i = 0; i < outputs.length; i += 2) {
      double shared = random.nextGaussian();
      double own = Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      outputs[i] = theta[0] + theta[2] * theta[2] * shared;
      outputs[i + 1] = theta[1] + theta[3] * theta[3] * (correlation * shared + own);
    }
    return outputs;
  }

  /** The correlated prior is stated as a linear map of independent normals. */
  private static SbibmTask bernoulliGlm(Path directory) {
    double[][] design = table(directory.resolve("design.csv"), 0);
    double[][] factor = Ridge.cholesky(table(directory.resolve("prior_covariance.csv"), 0), 0);
    UnaryOperator<double[]> correlated =
        values -> Arrays.stream(factor).mapToDouble(row -> Vectors.dot(row, values)).toArray();
    Model model =
        (parameters, random) -> {
          double[] theta = correlated.apply(valuesOf(parameters));
          double[] sums = new double[theta.length];
          for (double[] row : design) {
            if (random.nextDouble() < 1 / (1 + Math.exp(-Vectors.dot(row, theta)))) {
              Arrays.setAll(sums, i -> sums[i] + row[i]);
            }
          }
          return sums;
        };
    return new SbibmTask(directory, thetas(10), nCopies(10, normal(0, 1)), model, correlated);
  }

  /** Runge-Kutta steps on the logarithms, which stay smooth through a crash. */
  private static double[] lotkaVolterra(Parameters parameters, RandomStream random) {
    double[] rates = valuesOf(parameters);
    double[] outputs = new double[20];
    double prey = Math.log(30);
    double predators = 0;
    int steps = 42;
    double h = 2.1 / steps;
    for (int time = 0; time < 10; time++) {
      outputs[time] = measured(prey, random);
      outputs[10 + time] = measured(predators, random);
      for (int step = 0; step < steps && time < 9; step++) {
        double x1 = rates[0] - rates[1] * Math.exp(predators);
        double y1 = rates[3] * Math.exp(prey) - rates[2];
        double x2 = rates[0] - rates[1] * Math.exp(predators + h / 2 * y1);
        double y2 = rates[3] * Math.exp(prey + h / 2 * x1) - rates[2];
        double x3 = rates[0] - rates[1] * Math.exp(predators + h / 2 * y2);
        double y3 = rates[3] * Math.exp(prey + h / 2 * x2) - rates[2];
        double x4 = rates[0] - rates[1] * Math.exp(predators + h * y3);
        double y4 = rates[3] * Math.exp(prey + h * x3) - rates[2];
        prey += h / 6 * (x1 + 2 * x2 + 2 * x3 + x4);
        predators += h / 6 * (y1 + 2 * y2 + 2 * y3 + y4);
      }
    }
    return outputs;
  }

  private static double measured(double logarithm, RandomStream random) {
    return Math.max(1e-10, Math.min(1e4, Math.exp(logarithm)))
        * Math.exp(0.1 * random.nextGaussian());
  }

  String name() {
    return directory.getFileName().toString();
  }

  InferenceStudy.Builder study() {
    InferenceStudy.Builder study =
        InferenceStudy.of(model).observed(table(directory.resolve("observation.csv"), 1)[0]);
    IntStream.range(0, names.size()).forEach(i -> study.prior(names.get(i), priors.get(i)));
    return study;
  }

  double[][] reference() {
    return table(directory.resolve("reference_posterior_samples.csv"), 1);
  }

  /** Equally weighted, and on the reference's scale. */
  double[][] draws(Posterior posterior) {
    double[] weights =
        IntStream.range(0, posterior.size()).mapToDouble(posterior::weight).toArray();
    return IntStream.of(Resampling.systematic(weights, DRAWS, 0.5))
        .mapToObj(i -> reported.apply(valuesOf(posterior.parameters(i))))
        .toArray(double[][]::new);
  }

  private static double[][] table(Path file, int headers) {
    try {
      return Files.readAllLines(file).stream()
          .skip(headers)
          .map(
              line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
