package dev.forerun.benchmarks.tempering;

import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.work.DirectPool;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.internal.model.ModelTail;
import dev.forerun.core.tail.internal.model.ModelTailResult;
import dev.forerun.core.tail.internal.model.TailQuestion;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * An event whose probability is known: a function of standard normal inputs reaches a threshold.
 */
record KnownEvent(String name, int inputs, Output output, double threshold, double exact) {
  @FunctionalInterface
  interface Output {
    double of(double[] x, RandomStream random);
  }

  /** From the reliability literature; the exact values are by quadrature. */
  static List<KnownEvent> standard() {
    return List.of(
        new KnownEvent("Sum of 10", 10, (x, random) -> sum(x, 0, 10), 5, 2.866516e-7),
        new KnownEvent(
            "Product, four regions", 2, (x, random) -> Math.abs(x[0] * x[1]), 12.5, 8.035086e-7),
        new KnownEvent(
            "Corner",
            2,
            (x, random) -> Math.min(8 * x[1] - x[0] * x[0] - 16, 16 * x[0] - x[1] - 32),
            0,
            4.148566e-5),
        new KnownEvent(
            "Paraboloid of 100",
            100,
            (x, random) -> x[0] - 0.1 * Arrays.stream(x, 1, 100).map(z -> z * z).sum(),
            -4.5,
            3.769436e-4));
  }

  static List<KnownEvent> otherShapes() {
    return List.of(
        new KnownEvent("Sum of 100", 100, (x, random) -> sum(x, 0, 100), 4.5, tail(4.5)),
        new KnownEvent(
            "Either end of a sum of 50",
            50,
            (x, random) -> Math.abs(sum(x, 0, 50)),
            4.5,
            2 * tail(4.5)),
        new KnownEvent(
            "Largest of 10",
            10,
            (x, random) -> Arrays.stream(x).max().orElseThrow(),
            5,
            1 - Math.pow(1 - tail(5), 10)),
        new KnownEvent(
            "Outside a sphere, 6 inputs",
            6,
            (x, random) -> Arrays.stream(x).map(z -> z * z).sum(),
            40,
            Math.exp(-20) * (1 + 20 + 200)),
        new KnownEvent(
            "Steep region behind a gentle one",
            5,
            (x, random) -> Math.max(x[0] - 5, 20 * (x[1] - 4.5)),
            0,
            tail(5) + tail(4.5)),
        new KnownEvent(
            "Plateau up to 4 deviations",
            3,
            (x, random) -> Math.max(0, sum(x, 0, 3) - 4),
            1,
            tail(5)),
        new KnownEvent("Whole numbers", 4, (x, random) -> Math.floor(sum(x, 0, 4)), 5, tail(5)),
        new KnownEvent(
            "Yes or no", 2, (x, random) -> x[0] > 3 && x[1] > 3 ? 1 : 0, 1, tail(3) * tail(3)),
        new KnownEvent("Sum of 10, at 1e-19", 10, (x, random) -> sum(x, 0, 10), 9, tail(9)),
        new KnownEvent(
            "Random model, a quarter noise",
            3,
            (x, random) -> Math.sqrt(0.75) * sum(x, 0, 3) + 0.5 * random.nextGaussian(),
            4.5,
            tail(4.5)),
        new KnownEvent(
            "Random model, all noise", 2, (x, random) -> random.nextGaussian(), 3, tail(3)));
  }

  private static double tail(double z) {
    return NormalScores.survival(z);
  }

  private static double sum(double[] x, int from, int to) {
    return Arrays.stream(x, from, to).sum() / Math.sqrt(to - from);
  }

  ModelTailResult estimate(long seed, long simulations) {
    Map<String, Distribution> normals = new LinkedHashMap<>();
    IntStream.rangeClosed(1, inputs).forEach(j -> normals.put("x" + j, Distribution.normal(0, 1)));
    Model model =
        (parameters, random) -> {
          double[] x = new double[inputs];
          Arrays.setAll(x, parameters::get);
          return new double[] {output.of(x, random)};
        };
    Problem problem =
        TailQuestion.problem(
            seed, () -> model, new ParameterSpace(normals), Double.POSITIVE_INFINITY);
    TailQuestion question =
        new TailQuestion(problem, Side.UPPER, new double[] {threshold}, simulations);
    return new ModelTail(
            question, new DirectPool<>(question.workload(() -> 0)), new CompletableFuture<>())
        .run();
  }
}
