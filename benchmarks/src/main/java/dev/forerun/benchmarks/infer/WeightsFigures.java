package dev.forerun.benchmarks.infer;

import dev.forerun.benchmarks.Markdown;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** {@link WeightsBenchmark} as a table. */
public final class WeightsFigures {
  private WeightsFigures() {}

  public static void main(String[] args) throws RunnerException {
    Map<Integer, double[]> nanos = new TreeMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(WeightsBenchmark.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      int population = Integer.parseInt(result.getParams().getParam("population"));
      int column = result.getParams().getBenchmark().endsWith("forerun") ? 0 : 1;
      nanos.computeIfAbsent(population, key -> new double[2])[column] =
          result.getPrimaryResult().getScore() / population;
    }
    Markdown.header("N", "Forerun, ns a pair", "Plain loop with `Math.exp`", "Ratio");
    nanos.forEach(
        (population, pair) -> Markdown.row(population, pair[0], pair[1], pair[1] / pair[0]));
  }
}
