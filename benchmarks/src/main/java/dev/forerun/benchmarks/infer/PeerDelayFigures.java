package dev.forerun.benchmarks.infer;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.samples.infer.SchedulingScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Look-ahead beside pyABC's, on 64 workers, with simulations that sleep for half a second. */
public final class PeerDelayFigures {
  private static final double DELAY = 0.5;
  private static final int WORKERS = 64;
  private static final int OUR_RUNS = 12;

  private PeerDelayFigures() {}

  public static void main(String[] args) {
    if (!Pyabc.canRun("look-ahead")) {
      return;
    }
    Markdown.header("N", "Runs", "Forerun, s", "pyABC, s", "Ratio", "ESS a second", "CPU s");
    List<Measurement> ratios = new ArrayList<>();
    for (int population : new int[] {20, 80, 320}) {
      int count = population == 20 ? 5 : 3;
      List<Measured> peer =
          Stream.generate(() -> Pyabc.run("look-ahead", population, WORKERS, DELAY))
              .limit(count)
              .toList();
      List<Measured> ours =
          Measured.onActors(
              SchedulingScenario.conversion(population, WORKERS, 1),
              Scheduling.LOOK_AHEAD,
              DELAY,
              LongStream.range(0, OUR_RUNS).toArray());
      Measurement ratio = Measured.time(ours).over(Measured.time(peer));
      ratios.add(ratio);
      Markdown.row(
          population,
          OUR_RUNS + " / " + count,
          Measured.time(ours),
          Measured.time(peer),
          ratio,
          Measured.essPerSecond(ours, peer),
          Measured.cpu(ours, peer));
    }
    Markdown.row("mean", "", "", "", Measurement.average(ratios), "", "");
  }
}
