package dev.forerun.studies.internal.tail;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.internal.TailStudy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The report of a tail study, from the estimates there are so far. */
public final class TailReport {
  private static final String TITLE = "Tail probabilities";

  private final TailStudy study;
  private final List<TailEstimate> estimates;

  /** Below the range of doubles, the curve is drawn as log10 on a linear axis. */
  private final boolean asLog10;

  private TailReport(TailStudy study, List<TailEstimate> estimates) {
    this.study = study;
    this.estimates =
        estimates.stream().sorted(Comparator.comparingDouble(TailEstimate::threshold)).toList();
    asLog10 =
        Arrays.stream(column(TailEstimate::log10Probability))
            .anyMatch(log -> Double.isFinite(log) && log < Probabilities.LEAST_LOG10);
  }

  public static Report of(TailStudy study, List<TailEstimate> estimates) {
    if (estimates.isEmpty()) {
      return Report.titled(TITLE)
          .answer("No threshold has an estimate yet.")
          .section("The sum", terms(study));
    }
    return new TailReport(study, estimates).build();
  }

  /** Such as {@code P(sum >= 500)}. */
  public static String event(Side side, double threshold) {
    return "P(sum " + (side == Side.UPPER ? ">= " : "<= ") + CsvWriter.format(threshold) + ")";
  }

  static String summands(TailStudy study) {
    boolean random =
        study.groups().stream().anyMatch(group -> group.term().randomCount().isPresent());
    return (random ? "about " : "") + Numbers.count(study.summands());
  }

  /** The estimate with its error, in a few words. */
  public static String value(TailEstimate estimate) {
    String probability = Probabilities.brief(estimate.log10Probability());
    if (estimate.samples() == 0 || estimate.relativeError() == 0) {
      return probability + " (exact)";
    }
    String interval =
        "95% interval "
            + Probabilities.brief(estimate.log10Low())
            + " to "
            + Probabilities.brief(estimate.log10High());
    return estimate.relativeError() < 1
        ? "%s (relative error %s, %s)".formatted(probability, error(estimate), interval)
        : "unknown (" + interval + ")";
  }

  private static String error(TailEstimate estimate) {
    return estimate.samples() == 0
        ? "exact"
        : Numbers.digits(100 * estimate.relativeError(), 2) + "%";
  }

  private Report build() {
    TailEstimate rarest = rarest();
    Report report =
        Report.titled(TITLE)
            .answer(
                "The sum is %s %s with probability %s."
                    .formatted(
                        study.side() == Side.UPPER ? "at least" : "at most",
                        CsvWriter.format(rarest.threshold()),
                        value(rarest)));
    ContributionCharts contributions = new ContributionCharts(estimates, rarest);
    contributions.inWords().ifPresent(report::answer);
    estimates.forEach(estimate -> estimate.warnings().forEach(report::warning));
    return report
        .figure("Summands", summands(study))
        .figure("Thresholds", estimates.size() + " of " + study.thresholds().length)
        .figure("Samples", Numbers.count(estimates.stream().mapToLong(e -> e.samples()).sum()))
        .figure("Relative error", error(rarest), "at " + CsvWriter.format(rarest.threshold()))
        .section("The tail", curve(), errors(), table())
        .section("What makes it happen", contributions.blocks())
        .section("The sum", terms(study));
  }

  /** The furthest threshold that is known to be possible, if there is one. */
  private TailEstimate rarest() {
    return estimates.stream()
        .filter(estimate -> Double.isFinite(estimate.log10Probability()))
        .max(Comparator.comparingDouble(e -> (study.side() == Side.UPPER ? 1 : -1) * e.threshold()))
        .orElse(estimates.get(0));
  }

  private Chart curve() {
    String event = study.side() == Side.UPPER ? "P(sum ≥ threshold)" : "P(sum ≤ threshold)";
    Axis y = asLog10 ? Axis.linear("log10 " + event) : Axis.log(event);
    double[] x = column(TailEstimate::threshold);
    double[] middle = probabilities(TailEstimate::log10Probability);
    double[] low = probabilities(TailEstimate::log10Low);
    double[] high = probabilities(TailEstimate::log10High);
    double[] asymptotic = probabilities(estimate -> estimate.asymptotics().log10Probability());
    Chart chart =
        Chart.of("Tail probability", Axis.linear("threshold"), y)
            .caption("With its 95% interval, which is often narrower than the line.");
    if (x.length == 1) {
      chart.add(Series.errorBars("estimate", x, middle, low, high));
      chart.add(Series.points("exact asymptotics", x, asymptotic).neutral());
    } else {
      chart.add(Series.band("estimate", x, low, high));
      chart.add(Series.line("estimate", x, middle).marked());
      chart.add(Series.line("exact asymptotics", x, asymptotic).neutral().dashed());
    }
    if (study.sampling().simpleSamples() > 0) {
      double[] simple = probabilities(estimate -> Math.log10(estimate.simple().probability()));
      chart.add(Series.points("simple sampling", x, simple));
    }
    return chart;
  }

  private Chart errors() {
    double[] x = column(TailEstimate::threshold);
    double[] tilted = column(e -> e.samples() == 0 ? Double.NaN : e.relativeError());
    double[] simple =
        column(
            e -> {
              double error = Math.sqrt((1 / e.probability() - 1) / (double) e.samples());
              return error <= 10 ? error : Double.NaN;
            });
    return Chart.of("Relative error", Axis.linear("threshold"), Axis.log("relative error"))
        .add(Series.line("estimate", x, tilted).marked())
        .add(Series.line("as many simple samples", x, simple).neutral().dashed().marked())
        .caption("One standard error over the estimate. Simple sampling's is shown up to 10.");
  }

  private ReportTable table() {
    ReportTable table =
        ReportTable.of(
            "Estimates",
            "Threshold",
            "Probability",
            "Relative error",
            "95% interval",
            "Asymptotics",
            "Tilt",
            "Rate",
            "Hit share",
            "Samples");
    for (TailEstimate estimate : estimates) {
      table.row(
          CsvWriter.format(estimate.threshold()),
          Probabilities.brief(estimate.log10Probability()),
          error(estimate),
          Probabilities.brief(estimate.log10Low())
              + " to "
              + Probabilities.brief(estimate.log10High()),
          Probabilities.brief(estimate.asymptotics().log10Probability()),
          estimate.asymptotics().tilt(),
          estimate.asymptotics().rate(),
          Numbers.percent(estimate.hitShare()),
          estimate.samples());
    }
    return table;
  }

  private static ReportTable terms(TailStudy study) {
    ReportTable table = ReportTable.of("Terms", "Name", "What it adds");
    study.groups().forEach(group -> table.row(group.name(), SumInWords.of(group.term())));
    return table;
  }

  private double[] probabilities(ToDoubleFunction<TailEstimate> log10) {
    return asLog10 ? column(log10) : column(e -> Math.pow(10, log10.applyAsDouble(e)));
  }

  private double[] column(ToDoubleFunction<TailEstimate> value) {
    return estimates.stream().mapToDouble(value).toArray();
  }
}
