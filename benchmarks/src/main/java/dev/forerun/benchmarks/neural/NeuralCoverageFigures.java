package dev.forerun.benchmarks.neural;

import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.internal.result.RankCalibration;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.neural.NeuralDriver;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.samples.builtin.BuiltinModels;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.keys.ModelMessages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Calibrations on two of the samples: how often a 90% interval holds the value that made the data.
 */
public final class NeuralCoverageFigures {
  private static final int BUDGET = 500;

  private NeuralCoverageFigures() {}

  static NeuralStudy sample(String name, int budget, String... removed) {
    List<String> settings =
        new ArrayList<>(
            List.of("method=neural", "population=1000", "stop={simulations: " + budget + "}"));
    Arrays.stream(removed).forEach(key -> settings.add(key + "="));
    StudyFile file =
        StudyFile.read(
            Launch.ROOT.resolve("samples").resolve(name).resolve("study.yaml"), settings);
    return NeuralStudy.of(
        InferDefinition.read(
                file, 1, BuiltinModels.registry(), new ModelMessages(line -> {}, line -> {}))
            .request());
  }

  static void row(String name, NeuralStudy study, int fits) throws Exception {
    Problem problem = study.problem();
    RankCalibration calibration = new RankCalibration(problem);
    int[] covered = new int[problem.space(0).size()];
    int warned = 0;
    try (Simulators simulators = Simulators.open(problem, System::nanoTime)) {
      for (int run = 0, attempt = 0; run < fits; attempt++) {
        RankCalibration.Truth truth = calibration.truth(run, attempt);
        double[] data;
        try {
          data = simulators.measured(0, truth.values(), RandomStream.of(truth.seed()));
        } catch (RunFailedException failed) {
          continue;
        }
        Fit fit =
            NeuralDriver.runDirectly(study.withData(truth.seed(), calibration.data(data))).fit();
        double[] ranks = calibration.ranks(truth, fit);
        Arrays.setAll(covered, i -> covered[i] + (Math.abs(ranks[i] - 0.5) <= 0.45 ? 1 : 0));
        warned += fit.verdict().warnings().isEmpty() ? 0 : 1;
        run++;
      }
    }
    Markdown.row(
        name,
        problem.comparison().size(),
        fits,
        fits * covered.length,
        Numbers.percent(Arrays.stream(covered).average().orElseThrow() / fits),
        Numbers.percent(Arrays.stream(covered).min().orElseThrow() / (double) fits),
        warned);
  }

  public static void main(String[] args) throws Exception {
    Markdown.header(
        "500 simulations a fit",
        "Outputs",
        "Fits",
        "Intervals",
        "Held the truth",
        "Worst parameter",
        "Fits warned of");
    row("Stochastic Lotka-Volterra", sample("lotka-volterra", BUDGET, "distance"), 30);
    row("Spheroid", sample("spheroid", BUDGET, "distance", "statistics"), 15);
  }
}
