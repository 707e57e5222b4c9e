package dev.forerun.studies.internal.lineage.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.lineage.internal.chain.CountRanges;
import dev.forerun.core.lineage.internal.summary.Ensemble;
import dev.forerun.core.lineage.internal.summary.TimelineMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The charts of the main analysis. One with nothing to show is left out. */
final class LineageCharts {
  private static final String LOW = "low fidelity";
  private static final String MEDIUM = "medium fidelity";
  private static final Axis TIME = Axis.linear("time");

  /** A chart of probabilities shows this range below its largest. */
  private static final double VISIBLE = 1e-9;

  private final Results results;
  private final Ensemble ensemble;
  private final Timeline low;

  LineageCharts(Results results) {
    this.results = results;
    ensemble = results.ensemble();
    low = ensemble.low().mean();
  }

  List<Chart> overTime() {
    if (low.times().length == 0) {
      return List.of();
    }
    List<Chart> charts = new ArrayList<>();
    charts.add(population());
    charts.add(probability());
    charts.add(expectedMutants());
    ensemble.timing().map(this::timing).ifPresent(charts::add);
    return charts;
  }

  private Chart population() {
    double[] mean = low.column("population");
    Chart chart = Chart.of("Population", TIME, fitting("cells", mean));
    if (results.several()) {
      chart
          .add(band("mean", low.times(), mean, ensemble.low().deviation().column("population"), 1))
          .caption("The band is one standard deviation between trajectories.");
    }
    return chart.add(curve(results.several() ? "mean" : "", low.times(), mean));
  }

  private Chart probability() {
    double[] exact = low.column("probability_any");
    Chart chart =
        Chart.of("Probability of at least one mutant", TIME, fitting("probability", exact));
    if (results.sampled()) {
      TimelineMean medium = ensemble.medium().orElseThrow();
      double[] sampled = medium.mean().column("probability_any");
      double[] errors = medium.pooledErrors().column("standard_error");
      chart
          .add(band(MEDIUM, low.times(), sampled, errors, 2).colour(1))
          .add(curve(MEDIUM, low.times(), sampled).colour(1))
          .caption("The band is two standard errors of medium fidelity on each side.");
    }
    return chart.add(exactCurve(exact));
  }

  private Chart expectedMutants() {
    double[] exact = low.column("expected_mutants");
    Chart chart = Chart.of("Expected number of mutants", TIME, fitting("mutants", exact));
    ensemble
        .medium()
        .map(medium -> curve(MEDIUM, low.times(), medium.mean().column("expected_mutants")))
        .ifPresent(series -> chart.add(series.colour(1)));
    return chart.add(exactCurve(exact));
  }

  private Series exactCurve(double[] values) {
    Series series = curve(LOW, low.times(), values).colour(0);
    return results.sampled() ? series.dashed() : series;
  }

  private Chart timing(TimelineMean timing) {
    Timeline mean = timing.mean();
    double[] values = mean.column("probability_any");
    return Chart.of(
            "When a mutation matters most",
            Axis.linear("time of the first mutant"),
            fitting("P(any mutant at the end)", values))
        .add(curve("", mean.times(), values))
        .caption("Given exactly one mutant at that time; later mutations count too.");
  }

  List<Chart> distributions() {
    Map<Long, Double> tail = ensemble.distribution().tailMap(1L);
    double largest = tail.values().stream().mapToDouble(p -> p).max().orElse(0);
    if (largest == 0) {
      return List.of();
    }
    double[] counts = tail.keySet().stream().mapToDouble(Long::doubleValue).toArray();
    double[] atLeast = tail.values().stream().mapToDouble(p -> p).toArray();
    for (int i = atLeast.length - 2; i >= 0; i--) {
      atLeast[i] += atLeast[i + 1];
    }
    // Beyond the cap the counts have gaps, and a lump is not one count's probability.
    int single = (int) IntStream.range(0, counts.length).filter(i -> counts[i] == i + 1).count();
    double[] exactly = tail.values().stream().limit(single).mapToDouble(p -> p).toArray();
    Chart last =
        Chart.of("Distribution at the end", Axis.log("mutants"), Axis.log("probability"))
            .add(curve("at least so many", counts, above(VISIBLE * largest, atLeast)))
            .add(
                curve(
                    "exactly so many",
                    Arrays.copyOf(counts, single),
                    above(VISIBLE * largest, exactly)));
    return low.times().length < 2 ? List.of(last) : List.of(last, distributionOverTime());
  }

  private Chart distributionOverTime() {
    double floor = VISIBLE * Arrays.stream(low.column("probability_any")).max().orElse(0);
    List<String> ranges = new ArrayList<>(CountRanges.NAMES.subList(1, CountRanges.NAMES.size()));
    while (ranges.size() > 1
        && Arrays.stream(low.column(ranges.get(ranges.size() - 1))).allMatch(p -> p <= floor)) {
      ranges.remove(ranges.size() - 1);
    }
    return Chart.of("Distribution over time", TIME, Axis.categories("mutants", ranges))
        .heatMap(
            Axis.log("probability"),
            low.times(),
            places(ranges.size()),
            ranges.stream().map(range -> above(floor, low.column(range))).toArray(double[][]::new))
        .caption(
            "From 10 up, each row sums a wider range of counts, so a bright row there need not be a peak.");
  }

  List<Chart> replicates() {
    return ensemble.paths().isEmpty() ? List.of() : List.of(paths(), periods());
  }

  private Chart paths() {
    Chart chart = Chart.of("Sample mutant trajectories", TIME, Axis.integer("mutants"));
    for (MediumFidelity.Path path : ensemble.paths()) {
      double[] mutants = Arrays.stream(path.mutants()).asDoubleStream().toArray();
      boolean lasts = mutants[mutants.length - 1] > 0;
      chart.add(
          Series.steps(lasts ? "mutants remain" : "mutants were lost", path.times(), mutants)
              .colour(lasts ? 1 : 0));
    }
    return chart.caption("Replicates in which a mutation happened, a few of each fate.");
  }

  private Chart periods() {
    List<MediumFidelity.Periods> all = ensemble.periods();
    double total = all.stream().mapToDouble(bin -> bin.ended() + bin.ongoing()).sum();
    List<MediumFidelity.Periods> bins = all.stream().filter(bin -> bin.from() > 0).toList();
    double[] longer = new double[bins.size()];
    double remaining = 0;
    for (int i = bins.size() - 1; i >= 0; i--) {
      remaining += (bins.get(i).ended() + bins.get(i).ongoing()) / total;
      longer[i] = remaining;
    }
    return Chart.of(
            "Mutant periods", Axis.log("length"), Axis.linear("share at least this long").from(0))
        .add(curve("", bins.stream().mapToDouble(MediumFidelity.Periods::from).toArray(), longer))
        .caption("From a first mutant until none is left, or until the end.");
  }

  static double[] places(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  /** Logarithmic where the values span orders of magnitude. */
  static Axis fitting(String label, double[] values) {
    var range = Arrays.stream(values).filter(value -> value > 0).summaryStatistics();
    return range.getMax() > 50 * range.getMin() ? Axis.log(label) : Axis.linear(label);
  }

  /** A lone point has no line to show it. */
  private static Series curve(String name, double[] x, double[] y) {
    return x.length == 1 ? Series.points(name, x, y) : Series.line(name, x, y);
  }

  private static double[] above(double floor, double[] values) {
    return Arrays.stream(values).map(value -> value > floor ? value : Double.NaN).toArray();
  }

  private static Series band(String name, double[] x, double[] y, double[] spread, int times) {
    double[] low = new double[y.length];
    double[] high = new double[y.length];
    Arrays.setAll(low, i -> Math.max(0, y[i] - times * spread[i]));
    Arrays.setAll(high, i -> y[i] + times * spread[i]);
    return Series.band(name, x, low, high);
  }
}
