package dev.forerun.studies.internal.infer.abc;

import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.result.RankCalibration;
import dev.forerun.core.abc.internal.schedule.Status;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.report.PrintedAnswer;
import dev.forerun.studies.internal.infer.report.RankCharts;
import dev.forerun.studies.internal.kind.RunContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Simulation-based calibration: one fit after another, each one's ranks added to ranks.csv. */
public final class CalibrationRun {
  private static final int ATTEMPTS = 100;

  private final InferDefinition definition;
  private final RunContext context;
  private final RankCalibration calibration;

  public CalibrationRun(InferDefinition definition, RunContext context) {
    this.definition = definition;
    this.context = context;
    calibration = new RankCalibration(definition.abc());
  }

  public void run() {
    // The store holds no generation here, only the hashes by which resume knows the files.
    AbcRun.open(definition.abc(), context).close();
    Path file = context.directory().file("ranks.csv");
    RankCharts ranks = RankCharts.readIfPresent(file, calibration.names());
    List<Start> starts = new ArrayList<>();
    List<RankCalibration.Truth> truths = new ArrayList<>();
    simulateData(ranks.runs(), truths, starts);
    for (int i = 0; i < starts.size(); i++) {
      double[] row = fit(ranks.runs() + 1, truths.get(i), starts.get(i));
      if (context.isStopRequested()) {
        context.note(
            "Stopped; carry on with: forerun resume "
                + FileProblem.shown(context.directory().path()));
        break;
      }
      ranks = ranks.plus(row);
      ranks.write(file);
      context.publish(ranks::report);
    }
    context.progress("");
    ranks.warnings().forEach(context::warn);
    context.writeSummary(ranks.summary());
    context.publish(ranks::report);
    context.out().println(ranks.verdict());
    PrintedAnswer.printTable(ranks.table(), context.out());
  }

  /** A fit that ends with no posterior has no ranks, and does not hold up the others. */
  private double[] fit(int number, RankCalibration.Truth truth, Start start) {
    try {
      AbcHistory history = new Fit(context, number).await(start).snapshot().history();
      if (history.hasPosterior()) {
        return calibration.ranks(truth, AbcFit.of(definition.abc(), history, null));
      }
    } catch (RunFailedException failure) {
      context.warn("fit " + number + " is left out: " + failure.getMessage());
    }
    return calibration.names().stream().mapToDouble(name -> Double.NaN).toArray();
  }

  private void simulateData(int done, List<RankCalibration.Truth> truths, List<Start> starts) {
    context.progress("simulating data");
    try (WorkerPool<InferenceTask, InferenceReply> pool =
        context.engine().open(new InferenceWorkload(definition.abc()))) {
      List<CompletableFuture<InferenceReply>> first = new ArrayList<>();
      for (int run = done; run < definition.calibrationRuns(); run++) {
        first.add(pool.submit(calibration.truth(run, 0).simulation()));
      }
      for (int run = done; run < definition.calibrationRuns(); run++) {
        InferenceReply.Simulated data = (InferenceReply.Simulated) first.get(run - done).join();
        int attempt = 0;
        while (data.firstFailure() != null) {
          if (++attempt == ATTEMPTS) {
            throw new RunFailedException(
                "the model failed "
                    + ATTEMPTS
                    + " times in a row, the last time with: "
                    + data.firstFailure());
          }
          data =
              (InferenceReply.Simulated)
                  pool.submit(calibration.truth(run, attempt).simulation()).join();
        }
        truths.add(calibration.truth(run, attempt));
        starts.add(calibration.start(calibration.truth(run, attempt), data.outputs()[0]));
      }
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  private final class Fit extends AwaitedRun {
    private final int number;

    Fit(RunContext context, int number) {
      super(context);
      this.number = number;
    }

    @Override
    public void progress(Snapshot snapshot) {
      Status status = snapshot.status();
      if (status != null) {
        context.progress(
            () ->
                "fit " + number + " of " + definition.calibrationRuns() + ", " + status.describe());
      }
    }
  }
}
