package dev.forerun.benchmarks.battery;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.InferenceResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Prints a row on how a method did on some of the problems, and each problem's on standard error.
 */
public final class BatteryTable {
  private BatteryTable() {}

  public static void header(String title) {
    Markdown.header(
        title,
        "Problems",
        "Right",
        "Right, warned",
        "Wrong, warned",
        "Wrong in silence",
        "Stated error / spread",
        "Problems with a wrong run");
  }

  /** The method is given a problem and a seed, from 1. */
  public static void row(
      String title,
      List<KnownProblem> problems,
      int seeds,
      BiFunction<KnownProblem, Integer, InferenceResult> method) {
    long[] totals = new long[4];
    List<Double> ratios = new ArrayList<>();
    List<String> wrong = new ArrayList<>();
    for (KnownProblem problem : problems) {
      Moments exact = problem.exact().get();
      List<Score> scores =
          IntStream.rangeClosed(1, seeds)
              .mapToObj(seed -> Score.of(method.apply(problem, seed), exact))
              .toList();
      long[] counts = new long[4];
      scores.forEach(
          score -> counts[score.right() ? (score.warned() ? 1 : 0) : (score.warned() ? 2 : 3)]++);
      Arrays.setAll(totals, i -> totals[i] + counts[i]);
      double ratio = Score.statedOverSpread(scores);
      if (counts[0] + counts[3] > 0) {
        ratios.add(ratio);
      }
      if (counts[2] + counts[3] > 0) {
        wrong.add(problem.name() + (counts[3] > 0 ? " (in silence)" : ""));
      }
      System.err.printf(
          Locale.ROOT,
          "%s: %s, means off by %.2f, widths by %.2f, stated over spread %.2f %s%n",
          problem.name(),
          Arrays.toString(counts),
          scores.stream().mapToDouble(Score::meanGap).max().orElseThrow(),
          scores.stream().mapToDouble(Score::widthGap).max().orElseThrow(),
          ratio,
          scores.stream().flatMap(score -> score.warnings().stream()).limit(1).toList());
    }
    Markdown.row(
        title,
        problems.size(),
        totals[0],
        totals[1],
        totals[2],
        totals[3],
        pooled(ratios),
        String.join(", ", wrong));
  }

  /** Over the problems that had a run with no warning. */
  private static String pooled(List<Double> ratios) {
    double squares = ratios.stream().mapToDouble(ratio -> 1 / (ratio * ratio)).sum();
    return ratios.isEmpty()
        ? ""
        : String.format(Locale.ROOT, "%.2f", Math.sqrt(ratios.size() / squares));
  }
}
