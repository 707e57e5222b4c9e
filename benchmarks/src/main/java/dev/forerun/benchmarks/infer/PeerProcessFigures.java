package dev.forerun.benchmarks.infer;

import static java.util.Objects.requireNonNull;

import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The conversion problem as a whole process beside pyABC's fastest sampler, with one NumPy function
 * on both sides. The same model in Java is timed too.
 */
public final class PeerProcessFigures {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final List<String> SAMPLERS =
      List.of("single-core", "multicore-eval", "multicore-particle");
  private static final Path NUMPY = Launch.ROOT.resolve("benchmarks/python/conversion/study.yaml");
  private static final Path JAVA = Launch.ROOT.resolve("samples/conversion-reaction/study.yaml");

  private PeerProcessFigures() {}

  public static void main(String[] args) {
    if (!Pyabc.canRun(SAMPLERS.get(0))) {
      return;
    }
    // The first runs build the launcher's caches.
    Measurement unused = ours(JAVA, 1000);
    Markdown.header(
        "N",
        "pyABC, s",
        "Its sampler",
        "Forerun, s",
        "Times as fast",
        "With the model in Java, s",
        "Times as fast");
    // The slowest sampler is not tried again, since each of these runs takes minutes.
    compare(10_000, compare(1000, SAMPLERS).subList(0, 2));
  }

  /** Returns the samplers, fastest first. */
  private static List<String> compare(int population, List<String> samplers) {
    Map<String, Double> peer = new LinkedHashMap<>();
    for (String sampler : samplers) {
      peer.put(sampler, Launch.seconds(() -> Pyabc.run(sampler, population, CORES, 0)));
    }
    List<String> ranked = samplers.stream().sorted(Comparator.comparing(peer::get)).toList();
    String best = ranked.get(0);
    double seconds = requireNonNull(peer.get(best));
    Measurement numpy = ours(NUMPY, population, "--set=model.interpreter=" + Launch.PYTHON);
    Measurement java = ours(JAVA, population, "--set=transition.defensive=0");
    Markdown.row(
        population, seconds, best, numpy, seconds / numpy.mean(), java, seconds / java.mean());
    return ranked;
  }

  private static Measurement ours(Path study, int population, String... options) {
    List<String> command = new ArrayList<>(Launch.forerun(study, Launch.scratch(), options));
    command.add("--set=population=" + population);
    return Measurement.of(
        DoubleStream.generate(() -> Launch.seconds(() -> Launch.output(command)))
            .limit(5)
            .toArray());
  }
}
