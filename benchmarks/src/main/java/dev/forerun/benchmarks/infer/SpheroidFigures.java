package dev.forerun.benchmarks.infer;

import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.internal.Numbers;
import dev.forerun.samples.builtin.BuiltinModels;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.keys.ModelMessages;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The spheroid study on 256 virtual workers, each simulation taking its measured processor time.
 */
public final class SpheroidFigures {
  private static final int WORKERS = 256;
  private static final int SEEDS = 10;
  private static final List<String> SMALLER = List.of("population=100", "stop={generations: 5}");

  private SpheroidFigures() {}

  public static void main(String[] args) {
    InferenceResult unused = run(Scheduling.STATIC, 0, "stop={generations: 1}");
    Markdown.header(
        "N = 100, 5 generations, 256 workers", "Seconds", "ESS", "Simulations", "Workers busy");
    for (Scheduling scheduling : List.of(Scheduling.DYNAMIC, Scheduling.LOOK_AHEAD)) {
      List<InferenceResult> runs =
          LongStream.rangeClosed(1, SEEDS)
              .parallel()
              .mapToObj(seed -> run(scheduling, seed))
              .toList();
      Markdown.row(
          "`" + scheduling + "`",
          Measurement.of(runs, InferenceResult::wallSeconds),
          Measurement.of(runs, ScenarioFigures::ess).mean(),
          Measurement.of(runs, InferenceResult::simulations).mean(),
          Numbers.percent(Measurement.of(runs, InferenceResult::workerUtilisation).mean()));
    }
  }

  private static InferenceResult run(Scheduling scheduling, long seed, String... more) {
    List<String> settings = new ArrayList<>(SMALLER);
    settings.add("scheduling=" + scheduling);
    settings.addAll(List.of(more));
    StudyFile study = StudyFile.read(Launch.ROOT.resolve("samples/spheroid/study.yaml"), settings);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return new VirtualCluster(threads::getCurrentThreadCpuTime)
        .result(
            InferDefinition.read(
                    study,
                    seed,
                    BuiltinModels.registry(),
                    new ModelMessages(line -> {}, line -> {}))
                .abc(),
            WORKERS);
  }
}
