package dev.forerun.studies.internal.tail.model;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.tail.internal.model.InputInfluence;
import dev.forerun.core.tail.internal.model.ModelTailResult;
import dev.forerun.core.tail.internal.model.ProbabilityEstimate;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The result files of a model's tail. tail.csv begins with the columns that a sum's has. */
record ModelTailFiles(ModelTailKeys keys, ModelTailResult result) {
  private static final List<String> COLUMNS =
      List.of(
          "threshold",
          "probability",
          "relative_error",
          "log10_probability",
          "ci_low",
          "ci_high",
          "samples",
          "hit_share",
          "effective_hits",
          "tilt",
          "rate",
          "asymptotic_probability",
          "probability_with_failures",
          "ci_low_with_failures",
          "ci_high_with_failures");

  void write(RunDirectory directory) {
    write(directory.file("tail.csv"), result.answers());
    write(directory.file("curve.csv"), result.curve());
    CsvWriter.write(
        directory.file("inputs.csv"),
        List.of("threshold", "input", "share", "mean", "sd", "usual_mean", "usual_sd"),
        csv -> {
          for (ModelTailResult.Answer answer : result.answers()) {
            for (InputInfluence input : answer.inputs()) {
              csv.cell(answer.threshold())
                  .cell(input.name())
                  .row(input.share(), input.mean(), input.sd(), input.usualMean(), input.usualSd());
            }
          }
        });
  }

  private static void write(Path file, List<ModelTailResult.Answer> answers) {
    CsvWriter.write(file, COLUMNS, csv -> answers.forEach(answer -> csv.row(figures(answer))));
  }

  /** A model has no tilt, rate or asymptotics. */
  private static double[] figures(ModelTailResult.Answer answer) {
    ProbabilityEstimate chance = answer.chance();
    ProbabilityEstimate both = answer.withFailures();
    return new double[] {
      answer.threshold(),
      chance.probability(),
      chance.relativeError(),
      Math.log10(chance.probability()),
      chance.low(),
      chance.high(),
      (double) chance.samples(),
      chance.hitShare(),
      chance.effectiveHits(),
      Double.NaN,
      Double.NaN,
      Double.NaN,
      both.probability(),
      both.low(),
      both.high()
    };
  }

  Summary summary() {
    SmcReply.Spent spent = result.spent();
    return new Summary()
        .put("side", keys.question().side())
        .put("output", keys.output())
        .put("simulations", spent.simulations())
        .put("failed_simulations", spent.failures())
        .put("first_failure", spent.firstFailure().isEmpty() ? null : spent.firstFailure())
        .put("levels", result.levels())
        .put("random_model", result.random())
        .put("thresholds", result.answers().stream().map(ModelTailFiles::summary).toList())
        .put("complete", result.complete());
  }

  private static Summary summary(ModelTailResult.Answer answer) {
    Summary summary = new Summary();
    double[] figures = figures(answer);
    IntStream.range(0, figures.length).forEach(i -> summary.put(COLUMNS.get(i), figures[i]));
    summary.put("samples", answer.chance().samples()).put("basis", answer.chance().basis());
    Summary inputs = summary.object("inputs");
    answer
        .inputs()
        .forEach(
            input ->
                inputs
                    .object(input.name())
                    .put("share", input.share())
                    .put("mean", input.mean())
                    .put("sd", input.sd()));
    return summary;
  }
}
