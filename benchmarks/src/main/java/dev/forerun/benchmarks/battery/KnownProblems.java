package dev.forerun.benchmarks.battery;

import static dev.forerun.core.model.Distribution.binomial;
import static dev.forerun.core.model.Distribution.gamma;
import static dev.forerun.core.model.Distribution.normal;
import static dev.forerun.core.model.Distribution.studentT;
import static dev.forerun.core.model.Distribution.uniform;

import dev.forerun.core.abc.Noise;
import dev.forerun.core.internal.problem.NoiseLaw;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.samples.infer.BenchmarkTasks;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Makes problems whose posterior is known, in closed form or on a grid. */
final class KnownProblems {
  private KnownProblems() {}

  private static double[] values(Parameters parameters) {
    double[] values = new double[parameters.names().size()];
    Arrays.setAll(values, parameters::get);
    return values;
  }

  /** The data are a function of the parameters, plus normal noise. */
  private static KnownProblem noisy(
      String name,
      List<Distribution> priors,
      UnaryOperator<double[]> mean,
      double sd,
      double[] data,
      Supplier<Moments> exact) {
    Model simulator =
        (parameters, random) -> {
          double[] outputs = mean.apply(values(parameters));
          Arrays.setAll(outputs, i -> random.nextGaussian(outputs[i], sd));
          return outputs;
        };
    Model plain = (parameters, random) -> mean.apply(values(parameters));
    return new KnownProblem(
        name,
        false,
        priors,
        data,
        simulator,
        new KnownProblem.NoiseForm(plain, Noise.normal(sd)),
        exact);
  }

  static KnownProblem curve(
      String name,
      List<Distribution> priors,
      UnaryOperator<double[]> mean,
      double sd,
      double... data) {
    ToDoubleFunction<double[]> logLikelihood =
        values -> {
          double[] outputs = mean.apply(values);
          double sum = 0;
          for (int i = 0; i < data.length; i++) {
            sum -= Math.pow((data[i] - outputs[i]) / sd, 2) / 2;
          }
          return sum;
        };
    return noisy(name, priors, mean, sd, data, () -> Moments.onGrid(priors, logLikelihood));
  }

  /** Each datum measures a function of one parameter. */
  static KnownProblem independent(
      String name, Distribution prior, DoubleUnaryOperator mean, double sd, double... data) {
    UnaryOperator<double[]> each = values -> Arrays.stream(values).map(mean).toArray();
    return noisy(
        name,
        Collections.nCopies(data.length, prior),
        each,
        sd,
        data,
        () ->
            Moments.joined(
                Arrays.stream(data)
                    .mapToObj(datum -> curve(name, List.of(prior), each, sd, datum).exact().get())
                    .toList()));
  }

  static KnownProblem linear(
      String name, double[][] design, double priorSd, double sd, double... data) {
    return noisy(
        name,
        Collections.nCopies(design[0].length, normal(0, priorSd)),
        values -> times(design, values),
        sd,
        data,
        () -> Moments.linear(design, priorSd, sd, data));
  }

  static KnownProblem regression(String name, int rows, int columns, long seed) {
    RandomStream random = RandomStream.of(seed);
    double[][] design = new double[rows][columns];
    for (double[] row : design) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return linear(name, design, 1, 1, drawn(design, 1, 1, seed + 100));
  }

  static double[][] banded(int size, double overlap) {
    double[][] design = new double[size][size];
    for (int i = 0; i < size; i++) {
      int row = i;
      Arrays.setAll(design[i], j -> Math.pow(overlap, Math.abs(row - j)));
    }
    return design;
  }

  private static double[] times(double[][] design, double[] values) {
    double[] product = new double[design.length];
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < values.length; j++) {
        product[i] += design[i][j] * values[j];
      }
    }
    return product;
  }

  /** Data from a draw of the prior. */
  static double[] drawn(double[][] design, double priorSd, double sd, long seed) {
    RandomStream random = RandomStream.of(seed);
    double[] truth =
        Arrays.stream(design[0]).map(unused -> random.nextGaussian(0, priorSd)).toArray();
    return Arrays.stream(times(design, truth)).map(mean -> random.nextGaussian(mean, sd)).toArray();
  }

  private static KnownProblem simulated(
      String name,
      List<Distribution> priors,
      Model simulator,
      ToDoubleFunction<double[]> logLikelihood,
      double... data) {
    return new KnownProblem(
        name, false, priors, data, simulator, null, () -> Moments.onGrid(priors, logLikelihood));
  }

  static KnownProblem counts(String name, Distribution prior, double... data) {
    double shape = prior.argument(0) + Arrays.stream(data).sum();
    double rate = 1 / prior.argument(1) + data.length;
    Model rates = (p, random) -> Arrays.stream(data).map(unused -> p.get(0)).toArray();
    Model simulator =
        (p, random) ->
            Arrays.stream(data)
                .map(unused -> NoiseLaw.POISSON.sample(p.get(0), 0, random))
                .toArray();
    return new KnownProblem(
        name,
        false,
        List.of(prior),
        data,
        simulator,
        new KnownProblem.NoiseForm(rates, Noise.poisson()),
        () -> new Moments(new double[] {shape / rate}, new double[] {Math.sqrt(shape) / rate}));
  }

  /** Binomial counts, whose chance is the last parameter. */
  static KnownProblem trials(
      String name, List<Distribution> priors, ToIntFunction<double[]> trials, double... data) {
    int last = priors.size() - 1;
    Model simulator =
        (p, random) -> {
          double[] counts = new double[data.length];
          for (int trial = trials.applyAsInt(values(p)) * data.length - 1; trial >= 0; trial--) {
            counts[trial % data.length] += random.nextDouble() < p.get(last) ? 1 : 0;
          }
          return counts;
        };
    return simulated(
        name,
        priors,
        simulator,
        p -> Arrays.stream(data).map(binomial(trials.applyAsInt(p), p[last])::logDensity).sum(),
        data);
  }

  static KnownProblem heavyNoise() {
    Distribution noise = studentT(3, 0, 0.5);
    return simulated(
        "heavy-tailed noise",
        List.of(normal(0, 3)),
        (p, random) -> new double[] {p.get(0) + noise.sample(random)},
        p -> noise.logDensity(1.5 - p[0]),
        1.5);
  }

  /** The mean and standard deviation of ten normal values, which are sufficient. */
  static KnownProblem meanAndSpread() {
    Distribution squares = gamma(4.5, 2.0 / 9);
    return simulated(
        "mean and spread",
        List.of(normal(0, 5), uniform(0.1, 6)),
        (p, random) ->
            new double[] {
              random.nextGaussian(p.get(0), p.get(1) / Math.sqrt(10)),
              p.get(1) * Math.sqrt(squares.sample(random))
            },
        p ->
            -10 * Math.log(p[1]) - (9 * 1.5 * 1.5 + 10 * Math.pow(2 - p[0], 2)) / (2 * p[1] * p[1]),
        2,
        1.5);
  }

  static KnownProblem twoMoons() {
    return simulated(
        "two moons",
        List.of(uniform(-1, 1), uniform(-1, 1)),
        (p, random) ->
            BenchmarkTasks.twoMoons(new Parameters(List.of("theta1", "theta2"), values(p)), random),
        p -> {
          double x = Math.abs(p[0] + p[1]) / Math.sqrt(2) - 0.25;
          double radius = Math.hypot(x, (p[1] - p[0]) / Math.sqrt(2));
          return x < 0
              ? Double.NEGATIVE_INFINITY
              : -Math.pow((radius - 0.1) / 0.01, 2) / 2 - Math.log(radius);
        },
        0,
        0);
  }

  static KnownProblem mixture() {
    return simulated(
        "spike in a slab",
        List.of(uniform(-10, 10), uniform(-10, 10)),
        (p, random) ->
            BenchmarkTasks.gaussianMixture(
                new Parameters(List.of("theta1", "theta2"), values(p)), random),
        p -> {
          double squares = Math.pow(p[0] - 2, 2) + Math.pow(p[1] + 3, 2);
          return Math.log(Math.exp(-squares / 2) + 100 * Math.exp(-50 * squares));
        },
        2,
        -3);
  }

  /** The exact posterior is the one with the noise that the simulator leaves out. */
  static KnownProblem withoutNoise() {
    KnownProblem whole =
        curve(
            "model without noise",
            List.of(normal(0, 5), normal(0, 2)),
            KnownProblems::line,
            0.5,
            1.3,
            1.2,
            2.9,
            3.0,
            4.6,
            4.4);
    return new KnownProblem(
        whole.name(),
        true,
        whole.priors(),
        whole.observed(),
        (p, random) -> line(values(p)),
        null,
        whole.exact());
  }

  static double[] line(double[] p) {
    return IntStream.range(0, 6).mapToDouble(t -> p[0] + p[1] * t).toArray();
  }
}
