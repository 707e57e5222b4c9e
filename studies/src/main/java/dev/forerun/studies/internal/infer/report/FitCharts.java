package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.Replicates;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.DataLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bands of simulations over the data: a panel for each output and condition. */
final class FitCharts {
  private static final int MOST_SERIES = 48;
  private static final int MOST_VALUES = 2400;
  private static final int MOST_IN_A_SERIES = 600;

  /** Fewer values than this, with no times, are not a curve, and are not joined as one. */
  private static final int LEAST_CURVE = 6;

  /** The statistics of one panel, and where each lies along its axis. */
  private record Panel(
      String title, Axis across, String output, boolean curve, int[] statistics, double[] x) {}

  private final Comparison comparison;
  private final Replicates replicates;
  private final List<Panel> panels = new ArrayList<>();

  private FitCharts(Comparison comparison, Replicates replicates) {
    this.comparison = comparison;
    this.replicates = replicates;
  }

  /** Empty where the outputs were too many for the particles to keep. */
  static Optional<Panels> of(Fit fit) {
    return Replicates.of(fit)
        .map(replicates -> new FitCharts(fit.problem().comparison(), replicates))
        .map(charts -> charts.draw(fit.problem().isMultifidelity()));
  }

  private Panels draw(boolean multifidelity) {
    int[] compared = comparison.comparedIndices();
    if (comparison.hasSummaryStatistics()) {
      int[] all = IntStream.range(0, compared.length).toArray();
      double[] x = Arrays.stream(compared).mapToDouble(index -> index + 1).toArray();
      panels.add(
          new Panel("", Axis.integer("place in the data"), "summary statistic", false, all, x));
    } else {
      comparison.layout().series().forEach(this::addPanels);
    }
    int shown = Math.min(panels.size(), MOST_SERIES);
    int each = Math.min(MOST_IN_A_SERIES, MOST_VALUES / shown);
    String caption =
        switch (replicates.kind()) {
              case ACCEPTED ->
                  "The accepted simulations. They were chosen for being close to the data, so fresh ones scatter more.";
              case FITTED -> "The model's outputs under the posterior, without measurement noise.";
              case PREDICTIVE ->
                  "New data as the posterior predicts them, noise included. About 1 observed value in 20 should lie outside the 95% band.";
            }
            + (multifidelity ? " Where the costly model did not run, the cheap one stands in." : "")
            + (panels.size() > shown
                ? " These are the first " + shown + " series of " + panels.size() + "."
                : "")
            + (panels.stream().anyMatch(panel -> panel.x.length > each)
                ? " Long series are shown at " + each + " evenly spaced values."
                : "");
    List<Chart> charts = panels.stream().limit(shown).map(panel -> chart(panel, each)).toList();
    return Panels.of("Simulations against the data", charts).caption(caption);
  }

  /** A series of values is one panel. A sample is one for each time, drawn by its quantiles. */
  private void addPanels(DataLayout.Series series) {
    DataLayout layout = comparison.layout();
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int place : series.places()) {
      double time = layout.place(place).time();
      boolean apart = !Double.isNaN(time) && (series.sample() || Double.isInfinite(time));
      String when =
          Double.isInfinite(time) ? "steady state" : layout.timeName() + " " + Numbers.exact(time);
      if (Arrays.binarySearch(comparison.comparedIndices(), place) >= 0) {
        groups.computeIfAbsent(apart ? when : "", unused -> new ArrayList<>()).add(place);
      }
    }
    groups.forEach((when, places) -> panels.add(panel(series, when, places)));
  }

  private Panel panel(DataLayout.Series series, String when, List<Integer> places) {
    DataLayout layout = comparison.layout();
    int count = places.size();
    boolean timed = !series.sample() && Double.isFinite(layout.place(places.get(0)).time());
    boolean steady = !series.sample() && Double.isInfinite(layout.place(places.get(0)).time());
    double[] x = new double[count];
    for (int k = 0; k < count && !steady; k++) {
      int place = places.get(k);
      x[k] =
          timed
              ? layout.place(place).time()
              : series.sample() ? (k + 0.5) / count : rank(series, place);
    }
    Axis untimed = series.sample() ? Axis.linear("quantile") : Axis.integer("place in the data");
    Axis across =
        steady
            ? Axis.categories(layout.timeName(), List.of("∞"))
            : timed ? Axis.linear(layout.timeName()) : untimed;
    return new Panel(
        Stream.of(series.condition(), when)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", ")),
        across,
        series.output().isBlank() ? DataLayout.UNNAMED : series.output(),
        (timed || steady) ? x[count - 1] > x[0] : count >= LEAST_CURVE,
        places.stream()
            .mapToInt(place -> Arrays.binarySearch(comparison.comparedIndices(), place))
            .toArray(),
        x);
  }

  /** Without times a series is in the order of its places. */
  private static int rank(DataLayout.Series series, int place) {
    return Math.max(1, Arrays.binarySearch(series.places(), place) + 1);
  }

  private Chart chart(Panel panel, int most) {
    int count = Math.min(most, panel.x.length);
    int[] kept =
        IntStream.range(0, count)
            .map(i -> (int) ((long) i * (panel.x.length - 1) / Math.max(1, count - 1)))
            .toArray();
    double[] x = Vectors.select(panel.x, kept);
    int[] members = Arrays.stream(kept).map(i -> panel.statistics[i]).toArray();
    double[] data = Vectors.select(comparison.observed(), members);
    List<WeightedSample> samples = Arrays.stream(members).mapToObj(replicates::measured).toList();
    Chart chart = Chart.of(panel.title, panel.across, Axis.linear(panel.output));
    double[] median = quantiles(Arrays.stream(members).mapToObj(replicates::fitted).toList(), 0.5);
    double[] low = quantiles(samples, 0.025);
    double[] high = quantiles(samples, 0.975);
    if (panel.curve) {
      chart
          .add(Series.band("central 95%", x, low, high).faint().colour(0))
          .add(
              Series.band("central 50%", x, quantiles(samples, 0.25), quantiles(samples, 0.75))
                  .colour(0))
          .add(Series.line("median", x, median).colour(0));
    } else {
      chart.add(Series.errorBars("median and central 95%", x, median, low, high).colour(0));
    }
    return chart.add(Series.points("observed", x, data).colour(1));
  }

  private static double[] quantiles(List<WeightedSample> samples, double probability) {
    return samples.stream().mapToDouble(sample -> sample.quantile(probability)).toArray();
  }
}
