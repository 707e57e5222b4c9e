package dev.forerun.benchmarks.battery;

import static dev.forerun.core.model.Distribution.beta;
import static dev.forerun.core.model.Distribution.binomial;
import static dev.forerun.core.model.Distribution.gamma;
import static dev.forerun.core.model.Distribution.integer;
import static dev.forerun.core.model.Distribution.logNormal;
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
import java.util.stream.Stream;

/** The problems, in two halves: the diagnostics' limits were set on the first alone. */
public final class Battery {
  private static final double[] DECAY = {
    10.12, 7.2, 5.04, 2.54, 2.77, 3.15, 1.25, 1.69, 1.09, 0.54
  };

  private Battery() {}

  public static List<KnownProblem> all() {
    return Stream.concat(tuning().stream(), heldOut().stream()).toList();
  }

  public static List<KnownProblem> tuning() {
    return List.of(
        curve("normal mean", List.of(normal(0, 1)), p -> p, 0.5, 1),
        linear(
            "ten means",
            banded(10, 0),
            0.3,
            0.3,
            0.2,
            -0.8,
            0.1,
            0.4,
            -0.6,
            -0.2,
            0.7,
            0.3,
            0.7,
            -0.1),
        linear("correlated pair", new double[][] {{10, 10}, {1, -1}}, 2, 1, 8, 0.5),
        curve("at a bound", List.of(uniform(0, 1)), p -> p, 0.2, 0.05),
        curve("mirrored modes", List.of(uniform(-2, 2)), p -> new double[] {p[0] * p[0]}, 0.1, 1),
        heavyNoise(),
        counts("Poisson rate", gamma(2, 2), 3, 6, 4, 2, 7),
        curve("whole number", List.of(integer(1, 60)), p -> p, 3, 23.4),
        trials("spiked beta", List.of(beta(0.1, 0.1)), p -> 20, 0),
        curve("decay curve", List.of(uniform(0, 20), uniform(0, 1)), Battery::decay, 0.5, DECAY),
        regression("regression", 20, 5, 1),
        curve("data in the prior's tail", List.of(normal(0, 1)), p -> p, 0.5, 5).asFaulty(),
        curve(
                "outputs that disagree",
                List.of(normal(0, 3)),
                p -> new double[] {p[0], p[0]},
                0.1,
                0,
                2)
            .asFaulty());
  }

  public static List<KnownProblem> heldOut() {
    return List.of(
        meanAndSpread(),
        linear("twenty means", banded(20, 0), 1, 1, drawn(banded(20, 0), 1, 1, 2)),
        linear("correlated eight", banded(8, 0.7), 1, 0.5, drawn(banded(8, 0.7), 1, 0.5, 3)),
        independent("three bounded", uniform(1, 3), x -> x, 0.4, 1.3, 2, 2.7),
        twoMoons(),
        curve(
            "four unequal modes",
            List.of(normal(0.5, 1.5), normal(0, 1.5)),
            p -> new double[] {Math.abs(p[0]), Math.abs(p[1])},
            0.2,
            1.5,
            1),
        mixture(),
        curve("heavy-tailed prior", List.of(studentT(1.5, 0, 1)), p -> p, 2, 5),
        trials(
            "trials and chance", List.of(integer(10, 40), beta(4, 4)), p -> (int) p[0], 11, 14, 9),
        counts("spiked gamma", gamma(0.2, 5), 0, 0, 0),
        curve(
            "banana",
            List.of(normal(0, 1), normal(0, 1)),
            p -> new double[] {p[1] + p[0] * p[0]},
            0.2,
            1),
        independent("four on a log scale", logNormal(0, 1), Math::log, 0.3, -0.8, 0.1, 0.6, 1.2),
        regression("wide regression", 30, 12, 4),
        withoutNoise(),
        curve(
                "line through a curve",
                List.of(normal(0, 5), normal(0, 2)),
                Battery::line,
                0.2,
                4,
                1,
                0,
                1,
                4,
                9)
            .asFaulty());
  }

  private static double[] decay(double[] p) {
    return IntStream.range(0, DECAY.length).mapToDouble(t -> p[0] * Math.exp(-p[1] * t)).toArray();
  }

  private static double[] line(double[] p) {
    return IntStream.range(0, 6).mapToDouble(t -> p[0] + p[1] * t).toArray();
  }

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

  private static KnownProblem curve(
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
  private static KnownProblem independent(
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

  private static KnownProblem linear(
      String name, double[][] design, double priorSd, double sd, double... data) {
    return noisy(
        name,
        Collections.nCopies(design[0].length, normal(0, priorSd)),
        values -> times(design, values),
        sd,
        data,
        () -> Moments.linear(design, priorSd, sd, data));
  }

  private static KnownProblem regression(String name, int rows, int columns, long seed) {
    RandomStream random = RandomStream.of(seed);
    double[][] design = new double[rows][columns];
    for (double[] row : design) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return linear(name, design, 1, 1, drawn(design, 1, 1, seed + 100));
  }

  private static double[][] banded(int size, double overlap) {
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
  private static double[] drawn(double[][] design, double priorSd, double sd, long seed) {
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

  private static KnownProblem counts(String name, Distribution prior, double... data) {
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
  private static KnownProblem trials(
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

  private static KnownProblem heavyNoise() {
    Distribution noise = studentT(3, 0, 0.5);
    return simulated(
        "heavy-tailed noise",
        List.of(normal(0, 3)),
        (p, random) -> new double[] {p.get(0) + noise.sample(random)},
        p -> noise.logDensity(1.5 - p[0]),
        1.5);
  }

  /** The mean and standard deviation of ten normal values, which are sufficient. */
  private static KnownProblem meanAndSpread() {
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

  private static KnownProblem twoMoons() {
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

  private static KnownProblem mixture() {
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
  private static KnownProblem withoutNoise() {
    KnownProblem whole =
        curve(
            "model without noise",
            List.of(normal(0, 5), normal(0, 2)),
            Battery::line,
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
}
