package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Scatter plots of two parameters at a time. */
final class PairCharts {
  private static final int MOST_PAIRS = 12;
  private static final int MOST_POINTS = 1200;
  private static final int MOST_PARAMETERS = 60;

  private record Pair(MarginalChart x, MarginalChart y, double correlation) {}

  private PairCharts() {}

  static Panels of(List<MarginalChart> marginals) {
    double[] weights = marginals.get(0).weights;
    int[] drawn = Resampling.bySize(weights, Math.min(weights.length, MOST_POINTS), 0.5);
    List<Pair> pairs = pairs(marginals.stream().limit(MOST_PARAMETERS).toList());
    String caption = "Particles, drawn in proportion to their weights.";
    if (pairs.size() > MOST_PAIRS) {
      pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)));
      caption += " These are the " + MOST_PAIRS + " most correlated pairs";
      caption +=
          marginals.size() > MOST_PARAMETERS
              ? " among the first " + MOST_PARAMETERS + " parameters."
              : " of " + Numbers.count(pairs.size()) + ".";
    }
    List<Chart> charts =
        pairs.stream().limit(MOST_PAIRS).map(pair -> chart(pair, drawn, weights)).toList();
    return Panels.of("Pairs", charts).caption(caption);
  }

  private static List<Pair> pairs(List<MarginalChart> marginals) {
    double[][] scores = marginals.stream().map(PairCharts::scores).toArray(double[][]::new);
    double[] weights = marginals.get(0).weights;
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < scores.length; a++) {
      for (int b = a + 1; b < scores.length; b++) {
        pairs.add(
            new Pair(marginals.get(a), marginals.get(b), mean(scores[a], scores[b], weights)));
      }
    }
    return pairs;
  }

  /** Standard scores along the parameter's axis; zeros for a parameter that does not vary. */
  private static double[] scores(MarginalChart marginal) {
    double[] places = marginal.values.clone();
    Arrays.setAll(places, i -> marginal.place(places[i]));
    WeightedSample sample = new WeightedSample(places, marginal.weights);
    double mean = sample.mean();
    double sd = sample.sd();
    Arrays.setAll(places, i -> sd > 0 ? (places[i] - mean) / sd : 0);
    return places;
  }

  private static double mean(double[] a, double[] b, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * a[i] * b[i];
    }
    return Math.max(-1, Math.min(1, sum));
  }

  private static Chart chart(Pair pair, int[] drawn, double[] weights) {
    String title = "correlation " + Numbers.brief(Math.rint(100 * pair.correlation) / 100);
    int[] positive = Arrays.stream(drawn).filter(i -> weights[i] > 0).toArray();
    int[] negative = Arrays.stream(drawn).filter(i -> weights[i] < 0).toArray();
    Chart chart = Chart.of(title, pair.x.axis(), pair.y.axis());
    return negative.length == 0
        ? chart.add(points("", pair, positive))
        : chart
            .add(points("positive weight", pair, positive))
            .add(points("negative weight", pair, negative));
  }

  private static Series points(String name, Pair pair, int[] particles) {
    return Series.points(
        name,
        IntStream.of(particles).mapToDouble(i -> pair.x.values[i]).toArray(),
        IntStream.of(particles).mapToDouble(i -> pair.y.values[i]).toArray());
  }
}
