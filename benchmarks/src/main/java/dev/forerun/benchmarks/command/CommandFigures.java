package dev.forerun.benchmarks.command;

import dev.forerun.adapters.internal.command.CommandModelFactory;
import dev.forerun.adapters.internal.command.Requests;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** What it costs to have a Python model in another process, beside running it within Python. */
public final class CommandFigures {
  private static final int ROUNDS = 11;
  private static final int CALLS = 4000;

  /** Asked for a negative theta1, it times itself instead: without and with its JSON. */
  private static final String SCRIPT =
      """
      import json, sys, timeit
      def simulate(theta1, theta2):
          return [theta1 + theta2 * t for t in range(11)]
      def answer(line):
          return json.dumps({"outputs": simulate(**json.loads(line)["parameters"])})
      def micros(call):
          return sorted(timeit.repeat(call, number=2000, repeat=5))[2] * 500
      for line in sys.stdin:
          if '"theta1":-' in line:
              print(json.dumps({"outputs": [micros(lambda: simulate(0.3, 0.7)), micros(lambda: answer(line))]}))
          else:
              print(answer(line), flush=True)
      """;

  private CommandFigures() {}

  public static void main(String[] args) throws Exception {
    NamedModelFactory factory =
        new CommandModelFactory(
            List.of("python3", "-c", SCRIPT),
            Path.of(""),
            new Requests(Set.of(), Map.of()),
            System.err::println);
    int cores = Runtime.getRuntime().availableProcessors();
    // The JIT's work comes first, or it would take a core from the workers.
    double unused = micros(factory, 1);
    double alone = micros(factory, 1);
    double busy = micros(factory, cores);
    System.out.println(
        "| Python model, 2 parameters, 11 outputs | A worker's microseconds a simulation |");
    System.out.println("| --- | ---: |");
    try (NamedModel model = factory.open()) {
      double[] inPython =
          model
              .simulate(parameters(-1 / 3.0, 1 / 7.0), new double[0], RandomStream.of(1))
              .values(0);
      row("The function alone, within Python", inPython[0]);
      row("With its reading and writing of JSON, within Python", inPython[1]);
    }
    row("As a command model, one worker for each core", busy);
    row("As a command model, one worker", alone);
  }

  private static double micros(NamedModelFactory factory, int workers) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(workers);
    try {
      Callable<Double> worker = () -> medianMicros(factory);
      double sum = 0;
      for (Future<Double> each : threads.invokeAll(Collections.nCopies(workers, worker))) {
        sum += each.get();
      }
      return sum / workers;
    } finally {
      threads.shutdown();
    }
  }

  private static double medianMicros(NamedModelFactory factory) throws Exception {
    RandomStream random = RandomStream.of(1);
    double[] rounds = new double[ROUNDS];
    try (NamedModel model = factory.open()) {
      for (int round = 0; round < ROUNDS; round++) {
        long start = System.nanoTime();
        for (int call = 0; call < CALLS; call++) {
          model.simulate(
              parameters(random.nextDouble(), random.nextDouble()), new double[0], random);
        }
        rounds[round] = (System.nanoTime() - start) / 1e3 / CALLS;
      }
    }
    Arrays.sort(rounds);
    return rounds[ROUNDS / 2];
  }

  private static Parameters parameters(double theta1, double theta2) {
    return new Parameters(List.of("theta1", "theta2"), new double[] {theta1, theta2});
  }

  private static void row(String label, double micros) {
    System.out.printf(Locale.ROOT, "| %s | %.1f |%n", label, micros);
  }
}
