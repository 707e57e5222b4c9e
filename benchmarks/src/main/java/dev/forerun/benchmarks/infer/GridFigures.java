package dev.forerun.benchmarks.infer;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.samples.infer.SchedulingScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The paper's grid in virtual time, extended to 10,000 workers. */
public final class GridFigures {
  private static final int SEEDS = 5;

  private GridFigures() {}

  public static void main(String[] args) {
    Markdown.header(ScenarioFigures.header("N", "Workers"));
    for (int population : new int[] {20, 80, 320, 1280}) {
      for (int workers : new int[] {32, 64, 128, 256, 10_000}) {
        List<Object> row = new ArrayList<>(List.of(population, workers));
        ScenarioFigures.SCHEDULINGS.forEach(
            scheduling -> row.add(cell(population, workers, scheduling)));
        Markdown.row(row.toArray());
      }
    }
  }

  private static String cell(int population, int workers, Scheduling scheduling) {
    return IntStream.of(1, 2, 4)
        .mapToObj(
            variance ->
                ScenarioFigures.runs(
                    SchedulingScenario.conversion(population, workers, variance),
                    scheduling,
                    SEEDS))
        .map(
            runs ->
                Long.toString(
                    Math.round(Measurement.of(runs, InferenceResult::wallSeconds).mean())))
        .collect(Collectors.joining(" / "));
  }
}
