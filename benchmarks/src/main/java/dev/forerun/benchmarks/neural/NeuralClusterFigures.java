package dev.forerun.benchmarks.neural;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.coordination.virtual.VirtualPool;
import dev.forerun.core.internal.coordination.virtual.VirtualTime;
import dev.forerun.core.internal.neural.NeuralDriver;
import dev.forerun.core.internal.neural.NeuralListener;
import dev.forerun.core.internal.neural.NeuralStart;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.neural.NeuralWorkload;
import dev.forerun.core.internal.neural.Trainer;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.samples.infer.Bimodal;
import dev.forerun.samples.infer.Delay;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * 256 virtual workers and slow, uneven simulations. Each fit is charged the processor time that it
 * took on one thread.
 */
public final class NeuralClusterFigures {
  private static final int WORKERS = 256;
  private static final int BUDGET = 5000;

  /** Less gives under 1,000 particles, too few for the classifier to learn their faults from. */
  private static final int[] ABC_BUDGETS = {30_000, 100_000};

  /** The mean time of a simulation; of the bimodal problem's, in its slow mode. */
  private static final double SECONDS = 60;

  private record Timed(Fit fit, double busy) {}

  private NeuralClusterFigures() {}

  private static Timed run(VirtualTime time, NeuralStudy study) {
    double[] busy = {Double.NaN};
    int[] started = {0};
    try (var pool =
        new VirtualPool<>(time, new NeuralWorkload(study.problem(), time::nanos), WORKERS)) {
      pool.costing(
          (tickets, results) -> {
            started[0] += tickets.values().length;
            busy[0] = started[0] == study.budget() ? pool.usage().utilisation() : busy[0];
            return 0;
          });
      Trainer charged =
          new Trainer() {
            @Override
            public <T> CompletableFuture<T> start(Function<Executor, T> job) {
              double start = NeuralRuns.seconds();
              T result = job.apply(Runnable::run);
              return pool.after(NeuralRuns.seconds() - start, result);
            }
          };
      Fit fit =
          new NeuralDriver(study, NeuralStart.FRESH, pool, NeuralListener.NONE).run(charged).fit();
      return new Timed(fit, busy[0]);
    }
  }

  static void bimodal() {
    Markdown.header(
        "Bimodal, 5,000 simulations",
        "Minutes",
        "Busy until handed out",
        "Busy in all",
        "Slow mode's mass");
    for (Scheduling scheduling : List.of(Scheduling.DYNAMIC, Scheduling.LOOK_AHEAD)) {
      for (int seed = 1; seed <= (scheduling.looksAhead() ? 3 : 1); seed++) {
        VirtualTime time = new VirtualTime();
        InferenceStudy.Builder study =
            InferenceStudy.of(new Bimodal(seconds -> time.sleep(SECONDS * seconds)))
                .prior("theta", Distribution.uniform(-2, 2))
                .observed(1)
                .scheduling(scheduling);
        Timed run = run(time, NeuralRuns.study(study, BUDGET, seed));
        Markdown.row(
            "`" + scheduling + "`, seed " + seed,
            run.fit.totals().wallSeconds() / 60,
            Numbers.percent(run.busy),
            Numbers.percent(run.fit.totals().utilisation()),
            Bimodal.slowShare(run.fit.posterior()));
      }
    }
  }

  /** Log-normal times, whose standard deviation is their mean. */
  private static SbibmTask slowed(SbibmTask task, VirtualTime time) {
    Delay delay = time::sleep;
    Model slow =
        (parameters, random) -> {
          delay.spendLogNormal(SECONDS, SECONDS * SECONDS, random);
          return task.model().simulate(parameters, random);
        };
    return new SbibmTask(task.directory(), task.names(), task.priors(), slow, task.reported());
  }

  static void timeToScore(SbibmTask task) {
    for (Scheduling scheduling : List.of(Scheduling.DYNAMIC, Scheduling.LOOK_AHEAD)) {
      VirtualTime time = new VirtualTime();
      Timed run =
          run(time, NeuralRuns.study(slowed(task, time).study().scheduling(scheduling), BUDGET, 1));
      row(task, "neural, `" + scheduling + "`", run.fit.result(), Numbers.percent(run.busy));
    }
    for (int budget : ABC_BUDGETS) {
      VirtualCluster cluster = new VirtualCluster();
      InferenceStudy study =
          SbibmFigures.recommendedAbc(slowed(task, cluster).study(), budget).seed(1).build();
      row(task, "ABC, `look-ahead`", cluster.result(AbcStudy.of(study), WORKERS), "");
    }
  }

  private static void row(SbibmTask task, String method, InferenceResult result, String busy) {
    Markdown.row(
        task.name().replace('_', ' '),
        method,
        result.simulations(),
        result.wallSeconds() / 60,
        busy,
        TwoSampleScore.of(task.reference(), task.draws(result.posterior())));
  }

  public static void main(String[] args) {
    String data = System.getenv("FORERUN_SBIBM");
    if (data == null) {
      System.err.println("FORERUN_SBIBM is not set, so these figures stay as they are");
      return;
    }
    bimodal();
    Markdown.header("Task", "Method", "Simulations", "Minutes", "Busy until handed out", "Score");
    SbibmTask.all(Path.of(data)).stream()
        .filter(task -> task.name().equals("sir"))
        .forEach(NeuralClusterFigures::timeToScore);
  }
}
