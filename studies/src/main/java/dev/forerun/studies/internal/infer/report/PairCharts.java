package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.OrderStatistics;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The corner plot: each pair of parameters, as points and contours. */
final class PairCharts {
  private static final int MOST_SHOWN = 7;
  private static final int MOST_POINTS = 500;
  private static final int MOST_SMOOTHED = 2000;
  private static final int MOST_RANKED = 60;

  /** An outline through fewer different values than this would be made up. */
  private static final int FEWEST_VALUES = 15;

  private final double[] weights;
  private final int[] smoothed;
  private final int[] drawn;

  private PairCharts(double[] weights) {
    this.weights = weights;
    smoothed = Resampling.bySize(weights, Math.min(weights.length, MOST_SMOOTHED), 0.5);
    drawn = Resampling.bySize(weights, Math.min(weights.length, MOST_POINTS), 0.5);
  }

  static Panels of(List<MarginalChart> marginals) {
    PairCharts pairs = new PairCharts(marginals.get(0).weights);
    List<MarginalChart> shown = pairs.mostCorrelated(marginals);
    List<Chart> charts = new ArrayList<>();
    for (int row = 1; row < shown.size(); row++) {
      for (int column = 0; column < row; column++) {
        charts.add(pairs.chart(shown.get(column), shown.get(row)));
      }
    }
    return Panels.triangle("Pairs", charts)
        .caption(
            "The contours enclose 50% and 95% of the posterior. The points are particles, drawn in proportion to their weights, and r is their correlation."
                + (shown.size() < marginals.size()
                    ? " These are the %s most correlated of %s%s parameters."
                        .formatted(
                            shown.size(),
                            marginals.size() > MOST_RANKED ? "the first " : "",
                            Math.min(MOST_RANKED, marginals.size()))
                    : ""));
  }

  private List<MarginalChart> mostCorrelated(List<MarginalChart> marginals) {
    double[][] scores =
        marginals.stream().limit(MOST_RANKED).map(this::scores).toArray(double[][]::new);
    double[] loosest = new double[scores.length];
    for (int a = 0; a < scores.length; a++) {
      for (int b = 0; b < scores.length; b++) {
        loosest[a] =
            a == b
                ? loosest[a]
                : Math.min(loosest[a], -Math.abs(correlation(scores[a], scores[b])));
      }
    }
    return Arrays.stream(OrderStatistics.ascending(loosest))
        .limit(MOST_SHOWN)
        .sorted()
        .mapToObj(marginals::get)
        .toList();
  }

  private double[] places(MarginalChart marginal) {
    return Arrays.stream(smoothed).mapToDouble(i -> marginal.place(marginal.values[i])).toArray();
  }

  private double[] signs() {
    return Arrays.stream(smoothed).mapToDouble(i -> Math.signum(weights[i])).toArray();
  }

  /** Standard scores along the parameter's axis; zeros for a parameter that does not vary. */
  private double[] scores(MarginalChart marginal) {
    return new WeightedSample(places(marginal), signs()).standardised();
  }

  private double correlation(double[] a, double[] b) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.signum(weights[smoothed[i]]) * a[i] * b[i];
      total += Math.signum(weights[smoothed[i]]);
    }
    return Math.max(-1, Math.min(1, sum / total));
  }

  private Chart chart(MarginalChart x, MarginalChart y) {
    String title = "r = " + Numbers.brief(Math.rint(100 * correlation(scores(x), scores(y))) / 100);
    Chart chart = Chart.of(title, x.axis(), y.axis()).add(points("", x, y, 1).faint().colour(0));
    if (Arrays.stream(drawn).anyMatch(i -> weights[i] < 0)) {
      chart.add(points("negative weight", x, y, -1).faint().colour(2));
    }
    if (Stream.of(x, y)
        .allMatch(
            each ->
                Arrays.stream(places(each)).distinct().limit(FEWEST_VALUES).count()
                    == FEWEST_VALUES)) {

      chart.add(outline("95%", 0.95, x, y).colour(0));
      chart.add(outline("50%", 0.5, x, y).colour(1));
    }
    return chart;
  }

  private Series outline(String name, double share, MarginalChart x, MarginalChart y) {
    double[][] places = new Contours(places(x), places(y), signs(), share).outline();
    return Series.line(
        name,
        Arrays.stream(places[0]).map(x::valueAt).toArray(),
        Arrays.stream(places[1]).map(y::valueAt).toArray());
  }

  private Series points(String name, MarginalChart x, MarginalChart y, int sign) {
    int[] own = Arrays.stream(drawn).filter(i -> sign * weights[i] > 0).toArray();
    return Series.points(
        name,
        IntStream.of(own).mapToDouble(i -> x.values[i]).toArray(),
        IntStream.of(own).mapToDouble(i -> y.values[i]).toArray());
  }
}
