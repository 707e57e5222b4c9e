package dev.forerun.benchmarks.infer;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.samples.infer.Bimodal;
import dev.forerun.samples.infer.SchedulingScenario;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The five scenarios in virtual time, under every scheduling. */
public final class ScenarioFigures {
  private static final int SEEDS = 40;
  static final List<Scheduling> SCHEDULINGS = List.of(Scheduling.values());

  private ScenarioFigures() {}

  static List<InferenceResult> runs(SchedulingScenario scenario, Scheduling scheduling, int seeds) {
    return LongStream.range(0, seeds)
        .parallel()
        .mapToObj(seed -> scenario.inVirtualTime(scheduling, seed))
        .toList();
  }

  static double ess(InferenceResult result) {
    return result.posterior().generation().ess();
  }

  static String[] header(String... first) {
    return Stream.concat(
            Stream.of(first), SCHEDULINGS.stream().map(scheduling -> "`" + scheduling + "`"))
        .toArray(String[]::new);
  }

  public static void main(String[] args) {
    Markdown.header(header("Seconds (ESS)", "N", "Workers"));
    Map<Scheduling, List<Measurement>> times = new EnumMap<>(Scheduling.class);
    Map<Scheduling, List<Measurement>> sizes = new EnumMap<>(Scheduling.class);
    List<Object> slowMode =
        new ArrayList<>(List.of("Bimodal: mass of the slow mode (truth 0.5)", "", ""));
    for (SchedulingScenario scenario : SchedulingScenario.all()) {
      boolean bimodal = scenario.equals(SchedulingScenario.BIMODAL);
      String name =
          bimodal ? "Bimodal" : "Conversion, delay variance " + (int) scenario.delayVariance();
      List<Object> row = new ArrayList<>(List.of(name, scenario.population(), scenario.workers()));
      List<InferenceResult> ours = runs(scenario, Scheduling.LOOK_AHEAD, SEEDS);
      for (Scheduling scheduling : SCHEDULINGS) {
        List<InferenceResult> runs =
            scheduling == Scheduling.LOOK_AHEAD ? ours : runs(scenario, scheduling, SEEDS);
        Measurement time = Measurement.of(runs, InferenceResult::wallSeconds);
        Measurement ess = Measurement.of(runs, ScenarioFigures::ess);
        row.add(time + " (" + Math.round(ess.mean()) + ")");
        times
            .computeIfAbsent(scheduling, key -> new ArrayList<>())
            .add(Measurement.of(ours, InferenceResult::wallSeconds).over(time));
        sizes
            .computeIfAbsent(scheduling, key -> new ArrayList<>())
            .add(Measurement.of(ours, ScenarioFigures::ess).over(ess));
        if (bimodal) {
          slowMode.add(Measurement.of(runs, run -> Bimodal.slowShare(run.posterior())));
        }
      }
      Markdown.row(row.toArray());
    }
    Markdown.row(slowMode.toArray());
    printRatios("`look-ahead`'s time over this one's, on average", times);
    printRatios("`look-ahead`'s ESS over this one's, on average", sizes);
  }

  private static void printRatios(String name, Map<Scheduling, List<Measurement>> ratios) {
    List<Object> row = new ArrayList<>(List.of(name, "", ""));
    ratios.forEach(
        (scheduling, parts) ->
            row.add(scheduling == Scheduling.LOOK_AHEAD ? "" : Measurement.average(parts)));
    Markdown.row(row.toArray());
  }
}
