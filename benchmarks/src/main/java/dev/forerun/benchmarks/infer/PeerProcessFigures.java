package dev.forerun.benchmarks.infer;

import static java.util.Objects.requireNonNull;

import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The conversion problem without delay as a whole process, beside pyABC's fastest sampler. */
public final class PeerProcessFigures {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final List<String> SAMPLERS =
      List.of("single-core", "multicore-eval", "multicore-particle");

  private PeerProcessFigures() {}

  public static void main(String[] args) {
    if (!Pyabc.canRun(SAMPLERS.get(0))) {
      return;
    }
    // The first runs build the launcher's caches.
    Measurement unused = ours(1000);
    Map<String, Double> small = new LinkedHashMap<>();
    SAMPLERS.forEach(sampler -> small.put(sampler, peer(sampler, 1000)));
    String best = Collections.min(SAMPLERS, Comparator.comparing(small::get));
    Markdown.header("N", "Forerun, s", "pyABC, s", "Its sampler", "Times as fast");
    print(1000, ours(1000), requireNonNull(small.get(best)), best);
    print(10_000, ours(10_000), peer(best, 10_000), best);
  }

  private static void print(int population, Measurement ours, double peer, String sampler) {
    Markdown.row(population, ours, peer, sampler, peer / ours.mean());
  }

  private static double peer(String sampler, int population) {
    return Launch.seconds(() -> Pyabc.run(sampler, population, CORES, 0));
  }

  private static Measurement ours(int population) {
    List<String> command =
        Launch.forerun(
            "conversion-reaction",
            Launch.scratch(),
            "--set=population=" + population,
            "--set=transition.defensive=0");
    return Measurement.of(
        DoubleStream.generate(() -> Launch.seconds(() -> Launch.output(command)))
            .limit(5)
            .toArray());
  }
}
