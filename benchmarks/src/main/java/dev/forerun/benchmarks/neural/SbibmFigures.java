package dev.forerun.benchmarks.neural;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Classifier scores on seven tasks of the simulation-based inference benchmark. $FORERUN_SBIBM must
 * hold a directory for each task with that benchmark's files, and published-scores.csv.
 */
public final class SbibmFigures {
  private static final int SEEDS = 3;
  private static final int[] BUDGETS = {1000, 10_000};
  private static final int ABC_BUDGET = 100_000;
  private static final int WORKERS = 8;

  /** The processor time is the whole run's, on one thread. */
  record Scored(double score, double seconds) {}

  private SbibmFigures() {}

  static Scored neural(SbibmTask task, int budget, int seed) {
    double start = NeuralRuns.seconds();
    Posterior posterior = NeuralRuns.fit(task.study(), budget, seed).posterior();
    double seconds = NeuralRuns.seconds() - start;
    return new Scored(TwoSampleScore.of(task.reference(), task.draws(posterior)), seconds);
  }

  /** At the manual's recommended settings. */
  static InferenceStudy.Builder recommendedAbc(InferenceStudy.Builder study, int budget) {
    return study
        .population(budget / 30)
        .quantileThresholds(0.3)
        .fitBudget()
        .adjust()
        .stopAfterSimulations(budget);
  }

  static double abc(SbibmTask task) {
    InferenceStudy study =
        recommendedAbc(task.study(), ABC_BUDGET).adaptiveDistance().seed(1).build();
    Posterior posterior = new VirtualCluster().result(AbcStudy.of(study), WORKERS).posterior();
    return TwoSampleScore.of(task.reference(), task.draws(posterior));
  }

  /** The lowest score among the eight methods of the benchmark's paper. */
  private static double published(Path data, SbibmTask task, int budget) throws IOException {
    return Files.readAllLines(data.resolve("published-scores.csv")).stream()
        .filter(line -> line.startsWith(task.name() + "," + budget + ","))
        .flatMap(line -> Arrays.stream(line.split(",", -1)).skip(2))
        .mapToDouble(Double::parseDouble)
        .min()
        .orElseThrow();
  }

  public static void main(String[] args) throws IOException {
    String data = System.getenv("FORERUN_SBIBM");
    if (data == null) {
      System.err.println("FORERUN_SBIBM is not set, so these figures stay as they are");
      return;
    }
    print(
        Path.of(data),
        (task, budget) ->
            IntStream.rangeClosed(1, SEEDS).mapToObj(seed -> neural(task, budget, seed)).toList(),
        SbibmFigures::abc);
  }

  static void print(
      Path data,
      BiFunction<SbibmTask, Integer, List<Scored>> neural,
      ToDoubleFunction<SbibmTask> abc)
      throws IOException {
    Markdown.header(
        "Task",
        "Neural, 1,000",
        "Best published, 1,000",
        "Neural, 10,000",
        "Best published, 10,000",
        "Our ABC, 100,000",
        "Seconds, 10,000");
    List<SbibmTask> tasks = SbibmTask.all(data);
    double[] means = new double[6];
    for (SbibmTask task : tasks) {
      double[] figures = new double[means.length];
      String[] ranges = new String[BUDGETS.length];
      for (int i = 0; i < BUDGETS.length; i++) {
        List<Scored> runs = neural.apply(task, BUDGETS[i]);
        var scores = runs.stream().mapToDouble(Scored::score).summaryStatistics();
        figures[2 * i] = scores.getAverage();
        figures[2 * i + 1] = published(data, task, BUDGETS[i]);
        figures[5] = runs.stream().mapToDouble(Scored::seconds).average().orElseThrow();
        ranges[i] = String.format(Locale.ROOT, " (%.2f to %.2f)", scores.getMin(), scores.getMax());
      }
      figures[4] = abc.applyAsDouble(task);
      row(task.name().replace('_', ' '), figures, ranges[0], ranges[1]);
      Arrays.setAll(means, i -> means[i] + figures[i] / tasks.size());
    }
    row("**Mean**", means, "", "");
  }

  private static void row(String name, double[] figures, String fewRange, String manyRange) {
    List<String> cells =
        Arrays.stream(figures).mapToObj(x -> String.format(Locale.ROOT, "%.3f", x)).toList();
    Markdown.row(
        name,
        cells.get(0) + fewRange,
        cells.get(1),
        cells.get(2) + manyRange,
        cells.get(3),
        cells.get(4),
        Math.round(figures[5]));
  }
}
