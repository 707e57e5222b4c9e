package dev.forerun.benchmarks.command;

import com.sun.management.OperatingSystemMXBean;
import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.internal.NamedBatchModel;
import dev.forerun.samples.builtin.BuiltinModels;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;

/** What it costs to have a Python model in another process, beside running it within Python. */
public final class CommandFigures {
  private static final int ROUNDS = 11;
  private static final int CALLS = 5000;
  private static final List<String> NAMES = List.of("theta1", "theta2");
  private static final double[] NO_TIMES = {};

  /** Asked for a negative theta1, each function times itself instead. */
  private static final String SCRIPT =
      """
      import json, random, sys, time, timeit

      def cheap(p, seed):
          a, b = p["theta1"], p["theta2"]
          return [a + b * t for t in range(11)] if a >= 0 else micros(cheap)

      def drawing(p, seed):
          a, b = p["theta1"], p["theta2"] + random.random()
          return {"y": [a + b * t for t in range(11)]} if a >= 0 else micros(drawing)

      def micros(function):
          p = {"theta1": 0.3, "theta2": 0.7}
          return sorted(timeit.repeat(lambda: function(p, 1), timer=time.process_time, number=2000, repeat=5))[2] * 500

      if __name__ == "__main__":
          for line in sys.stdin:
              print(json.dumps({"outputs": cheap(json.loads(line)["parameters"], 1)}), flush=True)
      """;

  private CommandFigures() {}

  public static void main(String[] args) throws Exception {
    Path directory = Files.createDirectories(Launch.scratch().resolveSibling("python-model"));
    Files.writeString(directory.resolve("model.py"), SCRIPT);
    String python = ModelInputs.quoted(Launch.PYTHON);
    Markdown.header(
        "Model, with 2 parameters and 11 outputs",
        "The function alone, µs",
        "Overhead, µs",
        "Overhead in CPU time, µs");
    String function = "{python: model.py, interpreter: " + python + ", function: ";
    row("`python`", directory, function + "cheap}");
    row("`python`, with named outputs and the global `random`", directory, function + "drawing}");
    row("`command`", directory, "{command: [" + python + ", model.py]}");
  }

  private static void row(String label, Path directory, String key) throws Exception {
    Path study = Files.writeString(directory.resolve("study.yaml"), "model: " + key);
    Value value = StudyFile.read(study, List.of()).root("model").get("model");
    LoadedModel loaded = BuiltinModels.registry().load(value, ModelRequest.of(NAMES));
    RandomStream random = RandomStream.of(1);
    try (NamedBatchModel model = NamedBatchModel.of(loaded.factory().open())) {
      double alone = model.simulate(parameters(-1, 0), NO_TIMES, random).values(0)[0];
      // The JIT's work comes first, or it would be counted.
      double unused = medianMicros(model, random);
      double cpuBefore = cpuMicros();
      double micros = medianMicros(model, random);
      Markdown.row(
          label, alone, micros - alone, (cpuMicros() - cpuBefore) / ROUNDS / CALLS - alone);
    }
  }

  private static double medianMicros(NamedBatchModel model, RandomStream random) throws Exception {
    double[] rounds = new double[ROUNDS];
    Deque<Callable<ModelOutputs>> batch = new ArrayDeque<>();
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      for (int call = 0; call < CALLS; call++) {
        for (int more = batch.isEmpty() ? Math.min(model.batchSize(), CALLS - call) : 0;
            more > 0;
            more--) {
          batch.add(
              model.submit(parameters(random.nextDouble(), random.nextDouble()), NO_TIMES, random));
        }
        batch.remove().call();
      }
      rounds[round] = (double) (System.nanoTime() - start) / 1e3 / CALLS;
    }
    Arrays.sort(rounds);
    return rounds[ROUNDS / 2];
  }

  /** Of this process and its Python together. */
  private static double cpuMicros() {
    long nanos =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
    long others =
        ProcessHandle.current()
            .descendants()
            .flatMap(each -> each.info().totalCpuDuration().stream())
            .mapToLong(Duration::toNanos)
            .sum();
    return (double) (nanos + others) / 1e3;
  }

  private static Parameters parameters(double theta1, double theta2) {
    return new Parameters(NAMES, new double[] {theta1, theta2});
  }
}
