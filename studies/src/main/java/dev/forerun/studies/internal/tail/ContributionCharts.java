package dev.forerun.studies.internal.tail;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.tail.Contributions.Bins;
import dev.forerun.core.tail.Contributions.OfPair;
import dev.forerun.core.tail.Contributions.OfTerm;
import dev.forerun.core.tail.TailEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What each term contributes, given that the sum reached a threshold. */
final class ContributionCharts {
  private static final int MAX_TERMS = 6;
  private static final int MAX_HISTOGRAMS = 3;
  private static final double FAINTEST = 1e-4;

  private final List<TailEstimate> estimates;
  private final TailEstimate rarest;

  /** The places of the terms that contribute most at the rarest threshold. */
  private final List<Integer> shown;

  /** The estimates rise by threshold. */
  ContributionCharts(List<TailEstimate> all, TailEstimate furthest) {
    estimates = all.stream().filter(e -> !e.contributions().terms().isEmpty()).toList();
    rarest =
        estimates.stream()
            .min(Comparator.comparingDouble(e -> Math.abs(e.threshold() - furthest.threshold())))
            .orElse(furthest);
    List<OfTerm> terms = rarest.contributions().terms();
    shown =
        IntStream.range(0, terms.size())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -Math.abs(terms.get(j).mean())))
            .limit(MAX_TERMS)
            .sorted()
            .toList();
  }

  Optional<String> inWords() {
    List<OfTerm> terms = rarest.contributions().terms();
    return terms.stream()
        .filter(term -> terms.size() > 1 && rarest.relativeError() < 1)
        .max(Comparator.comparingDouble(term -> Math.abs(term.mean())))
        .map(
            term ->
                "When it reaches %s, the largest part comes from “%s”: %s on average."
                    .formatted(threshold(rarest), term.name(), Numbers.brief(term.mean())));
  }

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    if (estimates.isEmpty()) {
      return blocks;
    }
    if (estimates.size() > 1 && shown.size() > 1) {
      blocks.add(means());
    }
    blocks.add(
        Panels.of("Each term's distribution", shown.stream().map(this::histograms).toList())
            .caption("Given that the sum reached the threshold in the legend."));
    List<Chart> pairs = rarest.contributions().pairs().stream().map(this::pair).toList();
    if (!pairs.isEmpty()) {
      blocks.add(
          Panels.of("Pairs of terms", pairs)
              .caption(
                  "Given that the sum reached "
                      + threshold(rarest)
                      + ". Cells below 1e-4 are blank."));
    }
    blocks.add(table());
    return blocks;
  }

  private Chart means() {
    Chart chart =
        Chart.of("Mean contribution", Axis.linear("threshold"), Axis.linear("contribution"))
            .caption(
                "Given that the sum reached the threshold. A band is one standard deviation to"
                    + " either side.")
            .wide();
    double[] x = estimates.stream().mapToDouble(TailEstimate::threshold).toArray();
    for (int j : shown) {
      String name = term(rarest, j).name();
      double[] low = column(j, term -> term.mean() - term.sd());
      chart.add(Series.band(name, x, low, column(j, term -> term.mean() + term.sd())));
      chart.add(Series.line(name, x, column(j, OfTerm::mean)).marked());
    }
    return chart;
  }

  private Chart histograms(int place) {
    Chart chart =
        Chart.of(term(rarest, place).name(), Axis.linear("contribution"), Axis.linear("density"));
    int count = Math.min(MAX_HISTOGRAMS, estimates.size());
    for (int i = 0; i < count; i++) {
      TailEstimate estimate = estimates.get(i * (estimates.size() - 1) / Math.max(1, count - 1));
      OfTerm term = term(estimate, place);
      Bins bins = term.bins();
      chart.add(
          Series.histogram(
              "threshold " + threshold(estimate),
              IntStream.rangeClosed(0, bins.count()).mapToDouble(bins::edge).toArray(),
              term.histogram().stream().mapToDouble(mass -> mass / bins.width()).toArray()));
    }
    return chart;
  }

  private Chart pair(OfPair pair) {
    double[][] values =
        pair.histogram().stream()
            .map(
                row ->
                    row.stream()
                        .mapToDouble(mass -> mass >= FAINTEST ? mass : Double.NaN)
                        .toArray())
            .toArray(double[][]::new);
    String title = "correlation " + Numbers.digits(pair.correlation(), 2);
    return Chart.of(title, Axis.linear(pair.second()), Axis.linear(pair.first()))
        .heatMap(
            Axis.log("probability"), centres(pair.secondBins()), centres(pair.firstBins()), values);
  }

  private ReportTable table() {
    ReportTable table =
        ReportTable.of(
            "Contributions at " + threshold(rarest),
            "Term",
            "Mean",
            "Its standard error",
            "Standard deviation");
    for (OfTerm term : rarest.contributions().terms()) {
      table.row(term.name(), term.mean(), Numbers.digits(term.standardError(), 2), term.sd());
    }
    return table;
  }

  private static double[] centres(Bins bins) {
    return IntStream.range(0, bins.count())
        .mapToDouble(i -> bins.edge(i) + bins.width() / 2)
        .toArray();
  }

  private double[] column(int place, ToDoubleFunction<OfTerm> value) {
    return estimates.stream().map(estimate -> term(estimate, place)).mapToDouble(value).toArray();
  }

  private static OfTerm term(TailEstimate estimate, int place) {
    return estimate.contributions().terms().get(place);
  }

  private static String threshold(TailEstimate estimate) {
    return CsvWriter.format(estimate.threshold());
  }
}
