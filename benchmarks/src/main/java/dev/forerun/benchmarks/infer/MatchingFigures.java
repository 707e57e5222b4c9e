package dev.forerun.benchmarks.infer;

import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Observations;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What matching by name adds to a simulation, and the store of a model with many outputs. */
public final class MatchingFigures {
  private static final int CALLS = 200_000;
  private static final int OUTPUTS = 10_000;

  private MatchingFigures() {}

  public static void main(String[] args) throws Exception {
    Markdown.header("Data", "CPU time a simulation, ns");
    double[] course = new double[50];
    double[] times = IntStream.range(0, course.length).asDoubleStream().toArray();
    double[] flat = new double[2 * course.length];
    ModelOutputs reply = ModelOutputs.of("ill", course).and("well", course);
    Model plain = (parameters, random) -> flat;
    NamedModel named = (parameters, at, random) -> reply;
    UnaryOperator<Observations> table =
        data -> data.add("ill", times, course).add("well", times, course);
    Observations low = table.apply(Observations.empty().under("low", Map.of("dose", 1.0)));
    time("A plain list of 100", InferenceStudy.of(plain).observed(flat));
    time(
        "Two names at 50 times",
        InferenceStudy.of(named).observed(table.apply(Observations.empty())));
    time(
        "The same under two conditions",
        InferenceStudy.of(named).observed(table.apply(low.under("high", Map.of("dose", 2.0)))));

    Markdown.header("Outputs", "Particles", "Generations", "`run.db`, MB");
    Markdown.row(OUTPUTS, 300, 9, storeBytes() / 1e6);
  }

  private static void time(String label, InferenceStudy.Builder study) throws Exception {
    Problem problem =
        InferenceRequest.of(study.prior("k", Distribution.uniform(0, 1)).build()).problem();
    double[] values = {0.5};
    RandomStream random = RandomStream.of(1);
    double best = Double.POSITIVE_INFINITY;
    try (Simulators simulators = Simulators.open(problem, System::nanoTime)) {
      for (int round = 0; round < 5; round++) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (int i = 0; i < CALLS; i++) {
          values[0] += simulators.outputs(0, values, random)[i % 100];
        }
        long spent = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        best = Math.min(best, spent / (double) CALLS);
      }
    }
    Markdown.row(label, best);
  }

  /** A level under noise, at every one of many places. */
  public static final class Field implements Model {
    @Override
    public double[] simulate(Parameters parameters, RandomStream random) {
      double level = parameters.get("level");
      double[] field = new double[OUTPUTS];
      Arrays.setAll(field, i -> level + random.nextGaussian());
      return field;
    }
  }

  private static long storeBytes() throws IOException {
    Path folder = Files.createDirectories(Launch.scratch().resolveSibling("many-outputs"));
    Files.writeString(folder.resolve("field.csv"), "0\n".repeat(OUTPUTS));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "{study: infer, seed: 1, model: {class: %s}, priors: {level: 'uniform(-100, 100)'}, observed: field.csv, population: 300, stop: {generations: 9}}"
                .formatted(Field.class.getName()));
    List<String> command = new ArrayList<>(Launch.java("dev.forerun.cli.internal.Main"));
    command.addAll(List.of("run", study.toString(), "--overwrite", "--out", folder + "/run"));
    var unused = Launch.output(command);
    return Files.size(folder.resolve("run/run.db"));
  }
}
