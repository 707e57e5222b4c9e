package dev.forerun.benchmarks.infer;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.samples.infer.SchedulingScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Look-ahead on real actors, beside dynamic scheduling and beside its own virtual-time forecast.
 */
public final class DelayFigures {
  private static final double DELAY = 0.1;
  private static final int VIRTUAL_SEEDS = 100;

  private DelayFigures() {}

  public static void main(String[] args) {
    repeats(SchedulingScenario.conversion(80, 256, 1), Scheduling.LOOK_AHEAD, 3);
    Markdown.header(
        "N",
        "Workers",
        "Runs",
        "`look-ahead`, s",
        "`dynamic`, s",
        "Ratio",
        "Over its forecast",
        "ESS a second",
        "CPU s");
    for (int workers : new int[] {64, 256}) {
      List<Measurement> ratios = new ArrayList<>();
      List<Measurement> forecasts = new ArrayList<>();
      for (int population : new int[] {20, 80, 320}) {
        SchedulingScenario scenario = SchedulingScenario.conversion(population, workers, 1);
        int count = (population == 20 ? 12 : population == 80 ? 6 : 3) * (workers == 256 ? 2 : 1);
        List<Measured> ours = repeats(scenario, Scheduling.LOOK_AHEAD, count);
        List<Measured> dynamic = repeats(scenario, Scheduling.DYNAMIC, count);
        Measurement forecast =
            Measurement.of(
                ScenarioFigures.runs(scenario, Scheduling.LOOK_AHEAD, VIRTUAL_SEEDS),
                run -> DELAY * run.wallSeconds());
        Measurement time = Measured.time(ours);
        ratios.add(time.over(Measured.time(dynamic)));
        forecasts.add(time.over(forecast));
        Markdown.row(
            population,
            workers,
            count,
            time,
            Measured.time(dynamic),
            time.over(Measured.time(dynamic)),
            time.over(forecast),
            Measured.essPerSecond(ours, dynamic),
            Measured.cpu(ours, dynamic));
      }
      Markdown.row(
          "mean",
          workers,
          "",
          "",
          "",
          Measurement.average(ratios),
          Measurement.average(forecasts),
          "",
          "");
    }
  }

  private static List<Measured> repeats(
      SchedulingScenario scenario, Scheduling scheduling, int count) {
    return LongStream.range(0, count)
        .mapToObj(seed -> Measured.onActors(scenario, scheduling, DELAY, seed).get(0))
        .toList();
  }
}
