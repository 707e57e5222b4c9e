package dev.forerun.core.internal.posterior;

import static dev.forerun.core.internal.linear.Vectors.column;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.OrderStatistics;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.DataLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the data that simulations under a posterior do not reach. */
public final class Misfit {
  /** A datum is missed from this many times as far from the median as the farthest simulation. */
  private static final double BEYOND = 1.5;

  private static final double LEAST_DEVIATIONS = 4.5;
  private static final int MOST_NAMED = 3;

  private Misfit() {}

  /**
   * The statistics whose datum lies well beyond every row, the farthest first. It must also stand
   * out more than any row does from the others, which allows for heavy tails and many statistics.
   */
  public static List<Integer> missed(double[][] rows, double[] data) {
    double[] beyond = new double[data.length];
    double usual = BEYOND;
    for (int k = 0; k < data.length; k++) {
      if (Double.isNaN(data[k])) {
        continue;
      }
      double[] sorted = column(rows, k);
      Arrays.sort(sorted);
      double median = sorted[sorted.length / 2];
      int side = data[k] > median ? 1 : -1;
      int at = side > 0 ? sorted.length - 1 : 0;
      double farthest = Math.abs(sorted[at] - median);
      while (sorted[at] != median && Math.abs(sorted[at] - median) == farthest) {
        at -= side;
      }
      // Rows repeat, so the runner-up is the next different one.
      usual =
          sorted[at] == median
              ? usual
              : Math.max(usual, Math.min(10, farthest / Math.abs(sorted[at] - median)));
      double gap = Math.abs(data[k] - median);
      boolean clear =
          gap > LEAST_DEVIATIONS * WeightedSample.unweighted(sorted).sd()
              && gap > 1e-9 * Math.abs(data[k]);
      beyond[k] = clear ? gap / farthest : 0;
    }
    double limit = usual;
    return IntStream.range(0, data.length)
        .filter(k -> beyond[k] > limit)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -beyond[k]))
        .toList();
  }

  /** Names the first few of these statistics, each with its datum and what was simulated. */
  public static String describe(Comparison comparison, double[][] rows, List<Integer> statistics) {
    List<String> parts = new ArrayList<>();
    for (int k : statistics.subList(0, Math.min(MOST_NAMED, statistics.size()))) {
      WeightedSample sample = WeightedSample.unweighted(column(rows, k));
      String low = Numbers.brief(sample.quantile(0.025));
      String high = Numbers.brief(sample.quantile(0.975));
      parts.add(
          "%s is %s, %s %s the simulated %s"
              .formatted(
                  Replicates.label(comparison, k),
                  Numbers.plain(comparison.observed()[k]),
                  Numbers.brief(Math.abs(comparison.observed()[k] - sample.quantile(0.5))),
                  comparison.observed()[k] > sample.quantile(0.5) ? "above" : "below",
                  Numbers.brief(sample.quantile(0.5))
                      + (low.equals(high) ? "" : " (95%: " + low + " to " + high + ")")));
    }
    int more = statistics.size() - parts.size();
    return String.join("; ", parts) + (more > 0 ? "; and " + more + " more" : "");
  }

  /**
   * For replicates that scatter as new data would.
   *
   * @param fitted each row was weighted by its own fit to the data, so its residuals are only noise
   */
  static Optional<Finding> of(Comparison comparison, Replicates replicates, boolean fitted) {
    List<Integer> missed = missed(replicates.measured(), comparison.observed());
    String how = "";
    if (missed.isEmpty() && fitted) {
      Residuals residuals = new Residuals(comparison, replicates);
      if (residuals.alwaysExceed(Residuals::squares)) {
        how = ", which scatter about it more than the noise allows";
      } else if (residuals.alwaysExceed(residuals::runs)) {
        how = ", which lie above or below it for whole stretches of time";
      }
      missed = how.isEmpty() ? missed : residuals.worst();
    }
    return missed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.warning(
                    "model-misfit",
                    "the model cannot produce the data%s: %s. Check those values, the model and its noise"
                        .formatted(how, describe(comparison, replicates.measured(), missed)))
                .next("forerun predict {run}"));
  }

  /** Posterior predictive checks (Gelman, Meng and Stern 1996) on standardised residuals. */
  private static final class Residuals {
    private final Comparison comparison;
    private final Replicates replicates;
    private final double[] scales;
    private final List<int[]> neighbours = new ArrayList<>();

    Residuals(Comparison comparison, Replicates replicates) {
      this.comparison = comparison;
      this.replicates = replicates;
      int rows = replicates.signs().length;
      scales = new double[comparison.size()];
      for (int i = 0; i < rows; i++) {
        for (int k = 0; k < scales.length; k++) {
          scales[k] += Math.abs(replicates.measured()[i][k] - replicates.fitted()[i][k]) / rows;
        }
      }
      for (DataLayout.Series series : comparison.layout().series()) {
        int[] own =
            Arrays.stream(series.places())
                .map(place -> Arrays.binarySearch(comparison.comparedIndices(), place))
                .filter(k -> k >= 0)
                .toArray();
        IntStream.range(1, own.length).forEach(i -> neighbours.add(new int[] {own[i - 1], own[i]}));
      }
    }

    /** Whether the data score higher than the replicate under every one of the draws. */
    boolean alwaysExceed(ToDoubleFunction<double[]> discrepancy) {
      return IntStream.range(0, replicates.signs().length)
          .allMatch(
              i ->
                  discrepancy.applyAsDouble(of(comparison.observed(), i))
                      > discrepancy.applyAsDouble(of(replicates.measured()[i], i)));
    }

    static double squares(double[] residuals) {
      return Arrays.stream(residuals).map(residual -> residual * residual).sum();
    }

    double runs(double[] residuals) {
      return neighbours.stream().mapToDouble(pair -> residuals[pair[0]] * residuals[pair[1]]).sum()
          / squares(residuals);
    }

    List<Integer> worst() {
      double[] sizes = new double[scales.length];
      Arrays.setAll(
          sizes,
          k ->
              scales[k] > 0
                  ? -Math.abs(comparison.observed()[k] - replicates.fitted(k).mean()) / scales[k]
                  : 0);
      return Arrays.stream(OrderStatistics.ascending(sizes)).limit(MOST_NAMED).boxed().toList();
    }

    private double[] of(double[] data, int row) {
      double[] residuals = new double[scales.length];
      Arrays.setAll(
          residuals, k -> scales[k] > 0 ? (data[k] - replicates.fitted()[row][k]) / scales[k] : 0);
      return residuals;
    }
  }
}
