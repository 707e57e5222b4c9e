package dev.forerun.benchmarks.lineage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.forerun.benchmarks.Launch;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.Objects;
import java.util.Optional;

/** The two analyses as one would first write them. */
final class Baselines {
  record Timed(double seconds, double probability) {}

  private Baselines() {}

  /** Timed within Python, without its start. Empty where Python or NumPy is missing. */
  static Optional<Timed> denseNumPy(Events events, Mutation mutation) {
    try (InputStream script = Baselines.class.getResourceAsStream("dense_chain.py")) {
      Process python =
          new ProcessBuilder(
                  Launch.PYTHON,
                  "-c",
                  new String(Objects.requireNonNull(script).readAllBytes(), UTF_8),
                  Integer.toString(Reference.POPULATION),
                  Double.toString(mutation.probability()),
                  Double.toString(mutation.relativeFitness()))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (Writer rows = python.outputWriter(UTF_8)) {
        for (int row = 0; row < events.rows(); row++) {
          rows.write(events.divisions()[row] + " " + events.deaths()[row] + "\n");
        }
      }
      return Optional.ofNullable(python.inputReader(UTF_8).readLine())
          .map(line -> line.split(" ", -1))
          .map(words -> new Timed(Double.parseDouble(words[0]), Double.parseDouble(words[1])));
    } catch (IOException noPython) {
      return Optional.empty();
    }
  }

  /** Steps each replicate through each event, with one random number a step. */
  static Timed stepping(Events events, Mutation mutation, int replicates) {
    long start = System.nanoTime();
    RandomStream random = RandomStream.of(1);
    int[] mutants = new int[replicates];
    int population = Reference.POPULATION;
    for (int row = 0; row < events.rows(); row++) {
      for (long i = 0; i < events.divisions()[row]; i++) {
        divide(mutants, population++, mutation, random);
      }
      for (long i = 0; i < events.deaths()[row]; i++) {
        die(mutants, population--, mutation, random);
      }
    }
    double any = 0;
    for (int count : mutants) {
      any += count > 0 ? 1.0 / replicates : 0;
    }
    return new Timed((System.nanoTime() - start) / 1e9, any);
  }

  private static void divide(int[] mutants, int population, Mutation rule, RandomStream random) {
    for (int i = 0; i < mutants.length; i++) {
      if (random.nextDouble() < rule.gain(mutants[i], population)) {
        mutants[i]++;
      }
    }
  }

  private static void die(int[] mutants, int population, Mutation rule, RandomStream random) {
    for (int i = 0; i < mutants.length; i++) {
      if (random.nextDouble() < rule.loss(mutants[i], population)) {
        mutants[i]--;
      }
    }
  }
}
