package dev.forerun.studies.internal.infer.method;

import dev.forerun.core.abc.internal.result.RankCalibration;
import dev.forerun.core.abc.internal.result.RankCalibration.Truth;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.report.PrintedAnswer;
import dev.forerun.studies.internal.infer.report.RankCharts;
import dev.forerun.studies.internal.kind.RunContext;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Simulation-based calibration: one fit after another, each one's ranks added to ranks.csv. */
public final class CalibrationRun {
  private static final int ATTEMPTS = 100;

  private final InferDefinition definition;
  private final RunContext context;
  private final CalibratedMethod method;
  private final RankCalibration calibration;

  private record Trial(Truth truth, double[] data) {}

  public CalibrationRun(InferDefinition definition, RunContext context, CalibratedMethod method) {
    this.definition = definition;
    this.context = context;
    this.method = method;
    calibration = new RankCalibration(definition.problem());
  }

  public void run() {
    // The store holds no generation here, only the hashes by which resume knows the files.
    InferenceStore.open(context, definition.problem()).close();
    Path file = context.directory().file("ranks.csv");
    RankCharts ranks = RankCharts.readIfPresent(file, calibration.names());
    for (Trial trial : trials(ranks.runs())) {
      double[] row = fit(ranks.runs() + 1, trial);
      if (context.isStopRequested()) {
        context.note("Stopped; carry on with: " + context.resumeCommand());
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
  private double[] fit(int number, Trial trial) {
    try {
      String label = "fit " + number + " of " + definition.calibrationRuns() + ", ";
      Fit fit = method.fit(trial.truth().seed(), trial.data(), label);
      if (fit.hasPosterior()) {
        return calibration.ranks(trial.truth(), fit);
      }
    } catch (RunFailedException failure) {
      context.warn("fit " + number + " is left out: " + failure.getMessage());
    }
    return calibration.names().stream().mapToDouble(name -> Double.NaN).toArray();
  }

  private Collection<Trial> trials(int done) {
    context.progress("simulating data");
    Map<Integer, Trial> trials = new TreeMap<>();
    List<Integer> open = IntStream.range(done, definition.calibrationRuns()).boxed().toList();
    for (int attempt = 0; !open.isEmpty(); attempt++) {
      int tried = attempt;
      List<Truth> truths = open.stream().map(run -> calibration.truth(run, tried)).toList();
      List<CalibratedMethod.DataSet> sets = method.simulate(truths);
      for (int i = 0; i < sets.size(); i++) {
        if (sets.get(i).failure() == null) {
          trials.put(
              open.get(i), new Trial(truths.get(i), calibration.data(sets.get(i).outputs())));
        } else if (attempt + 1 == ATTEMPTS) {
          throw new RunFailedException(
              "the model failed %s times in a row, the last time with: %s"
                  .formatted(ATTEMPTS, sets.get(i).failure()));
        }
      }
      open = open.stream().filter(run -> !trials.containsKey(run)).toList();
    }
    return trials.values();
  }
}
