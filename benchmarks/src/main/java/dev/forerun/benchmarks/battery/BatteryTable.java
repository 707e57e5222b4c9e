package dev.forerun.benchmarks.battery;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.InferenceResult;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Prints how a method did on some of the problems. */
public final class BatteryTable {
  private BatteryTable() {}

  /** The method is given a problem and a seed, from 1. */
  public static void print(
      String title,
      List<KnownProblem> problems,
      int seeds,
      BiFunction<KnownProblem, Integer, InferenceResult> method) {
    Markdown.header(
        title,
        "Parameters",
        "Right",
        "Right, warned",
        "Wrong, warned",
        "Wrong in silence",
        "Mean's error, sd",
        "Width's error",
        "Stated error / spread");
    long[] totals = new long[4];
    double squares = 0;
    int counted = 0;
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
        squares += 1 / (ratio * ratio);
        counted++;
      }
      Markdown.row(
          problem.name() + (problem.faulty() ? " (a warning is due)" : ""),
          problem.priors().size(),
          counts[0],
          counts[1],
          counts[2],
          counts[3],
          brief(scores.stream().mapToDouble(Score::meanGap).max().orElseThrow()),
          brief(scores.stream().mapToDouble(Score::widthGap).max().orElseThrow()),
          brief(ratio));
    }
    Markdown.row(
        "All",
        "",
        totals[0],
        totals[1],
        totals[2],
        totals[3],
        "",
        "",
        brief(Math.sqrt(counted / squares)));
  }

  private static String brief(double figure) {
    return Double.isNaN(figure) ? "" : String.format(Locale.ROOT, "%.2f", figure);
  }
}
