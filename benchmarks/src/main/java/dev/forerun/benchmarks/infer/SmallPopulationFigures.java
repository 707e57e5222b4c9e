package dev.forerun.benchmarks.infer;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.samples.infer.Bimodal;
import dev.forerun.samples.infer.SchedulingScenario;
import java.util.List;
import java.util.stream.LongStream;

/** Whether look-ahead keeps the bimodal problem's slow mode with few particles, in virtual time. */
public final class SmallPopulationFigures {
  private static final int SEEDS = 100;

  private SmallPopulationFigures() {}

  private static InferenceResult run(int population, boolean listed, long seed) {
    VirtualCluster cluster = new VirtualCluster();
    InferenceStudy.Builder study =
        new Bimodal(cluster::sleep).study().population(population).seed(seed);
    if (!listed) {
      study.quantileThresholds(0.5).stopAfterGenerations(6);
    }
    return cluster.result(
        AbcStudy.of(study.scheduling(Scheduling.LOOK_AHEAD).build()),
        SchedulingScenario.BIMODAL.workers());
  }

  /** With the argument "median", only the rows of median thresholds. */
  public static void main(String[] args) {
    Markdown.header(
        "Thresholds", "N", "Slow mode's mass, %", "Runs in which it has under 10%", "Seconds");
    for (boolean listed : args.length == 0 ? List.of(false, true) : List.of(false)) {
      for (int population : new int[] {20, 40, 80}) {
        List<InferenceResult> runs =
            LongStream.range(0, SEEDS).mapToObj(seed -> run(population, listed, seed)).toList();
        Markdown.row(
            listed ? "listed" : "median",
            population,
            Measurement.of(runs, run -> 100 * Bimodal.slowShare(run.posterior())),
            runs.stream().filter(run -> Bimodal.slowShare(run.posterior()) < 0.1).count(),
            Measurement.of(runs, InferenceResult::wallSeconds));
      }
    }
  }
}
