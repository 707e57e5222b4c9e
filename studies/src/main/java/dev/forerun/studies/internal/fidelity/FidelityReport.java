package dev.forerun.studies.internal.fidelity;

import static dev.forerun.core.internal.Numbers.brief;
import static dev.forerun.core.internal.Numbers.count;
import static dev.forerun.core.internal.Numbers.percent;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.FidelityProgress;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityResult.Measure;
import dev.forerun.core.fidelity.FidelityResult.Setting;
import dev.forerun.core.fidelity.SpeedupIndex;
import dev.forerun.core.fidelity.internal.Objection;
import dev.forerun.core.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** The page of a fidelity study, while it runs and after. */
public final class FidelityReport {
  private static final String TITLE = "Switching fidelity";
  private static final int MOST_MEASURE_CHARTS = 5;

  private FidelityReport() {}

  public static String line(FidelityProgress progress) {
    return "%s: %s of %s replicates"
        .formatted(progress.stage(), count(progress.done()), count(progress.total()));
  }

  public static Report during(FidelityProgress progress) {
    Report report = Report.titled(TITLE).answer("Now " + line(progress) + ".");
    if (progress.soFar().isPresent()) {
      return describe(report, progress.soFar().get(), progress.tried());
    }
    return progress.tried().isEmpty()
        ? report
        : report.section("The search so far", TradeOff.chart(progress.tried()));
  }

  public static Report of(FidelityResult result) {
    List<Setting> tried = result.search().map(FidelityResult.Search::tried).orElse(List.of());
    Report report = Report.titled(TITLE);
    Objection.to(result).map(Objection::verdict).ifPresent(report::answer);
    result.warnings().forEach(report::warning);
    return describe(report, result, tried);
  }

  private static Report describe(Report report, FidelityResult result, List<Setting> tried) {
    List<Chart> sample = new SampleCharts(result).charts();
    if (result.switching().isAllHigh()) {
      return report
          .answer(profileAnswer(result.profile().get(0)))
          .answer("The study has no region, so the model was only profiled.")
          .figure("All-high run", Numbers.duration(result.highSeconds()))
          .section("Where the time goes", profile(result))
          .section("One run", sample);
    }
    answer(report, result);
    List<Block> tradeOff = new ArrayList<>(List.of(TradeOff.chart(result, tried)));
    result.measures().stream()
        .limit(MOST_MEASURE_CHARTS)
        .filter(FidelityReport::takesManyValues)
        .forEach(each -> tradeOff.add(pairs(each)));
    tradeOff.add(measures(result));
    return report
        .section("Accuracy and speed", tradeOff)
        .section("One run, with its switches", sample)
        .section("Where the time goes", profile(result), index(result.index()));
  }

  private static String profileAnswer(FidelityResult.Share largest) {
    return "The largest share of the run time, %s, goes to %s. Making that free would give a speed-up of %s."
        .formatted(percent(largest.share()), largest.component(), brief(1 / (1 - largest.share())));
  }

  private static void answer(Report report, FidelityResult result) {
    Estimate error = result.outputError();
    report
        .answer(
            "Switching fidelity runs %s times as fast as the all-high model, with an output error of %s."
                .formatted(brief(result.speedup().value()), percent(error.value())))
        .answer(
            "The interest region is '%s'. Over %s pairs of runs, the error's 95%% interval is %s."
                .formatted(
                    result.switching().region(),
                    count(result.replicates()),
                    between(error, Numbers::percent)))
        .figure(
            "Speed-up", brief(result.speedup().value()), between(result.speedup(), Numbers::brief))
        .figure("Predicted", brief(result.index().predictedSpeedup()), "by the speed-up index")
        .figure("Output error", percent(error.value()), between(error, Numbers::percent))
        .figure("Switches", brief((double) result.switches() / result.replicates()), "in a run")
        .figure("All-high run", Numbers.duration(result.highSeconds()));
    result
        .search()
        .ifPresent(
            search ->
                report.answer(
                    "The search chose '%s' from %s settings. Fresh seeds %s that it is within the budget of %s."
                        .formatted(
                            result.switching(),
                            search.tried().size(),
                            search.confirmed() ? "confirm" : "do not confirm",
                            percent(search.errorBudget()))));
  }

  private static String between(Estimate estimate, DoubleFunction<String> format) {
    return format.apply(estimate.low())
        + (Double.isFinite(estimate.high()) ? " to " + format.apply(estimate.high()) : " or more");
  }

  private static boolean takesManyValues(Measure measure) {
    return Arrays.stream(measure.high()).distinct().limit(3).count() > 2;
  }

  private static Chart pairs(Measure measure) {
    var range = Arrays.stream(measure.high()).summaryStatistics();
    double[] diagonal = {range.getMin(), range.getMax()};
    return Chart.of(
            measure.name() + ", run by run", Axis.linear("all-high"), Axis.linear("switching"))
        .add(Series.line("", diagonal, diagonal).neutral().dashed())
        .add(Series.points("", measure.high(), measure.switching()).colour(0))
        .caption("Each dot is a pair of runs with common random numbers. On the line they agree.");
  }

  private static ReportTable measures(FidelityResult result) {
    ReportTable table =
        ReportTable.of(
            "Measures",
            "measure",
            "all-high mean",
            "switching mean",
            "error",
            "95% interval",
            "error of one run");
    for (Measure each : result.measures()) {
      table.row(
          each.name(),
          each.highMean(),
          each.switchingMean(),
          percent(each.error().value()),
          between(each.error(), Numbers::percent),
          percent(each.runError()));
    }
    return table.caption("The output error is the largest of these errors of the mean.");
  }

  private static ReportTable profile(FidelityResult result) {
    ReportTable table =
        ReportTable.of(
            "Profile of the all-high model",
            "component",
            "share of time",
            "speed-up if it were free");
    for (FidelityResult.Share each : result.profile()) {
      table.row(each.component(), percent(each.share()), brief(1 / (1 - each.share())));
    }
    return table.caption("A star stands for any number.");
  }

  private static ReportTable index(SpeedupIndex index) {
    ReportTable table =
        ReportTable.of("The speed-up index", "variant", "share p", "relative cost r");
    for (SpeedupIndex.Variant each : index.variants()) {
      table.row(each.name(), percent(each.share()), brief(each.relativeCost()));
    }
    return table.caption(
        "1 / ((1 - E) + E (a sum(r p) + b)) = %s, with the target's share E = %s, the structure overhead a = %s and the exchange overhead b = %s."
            .formatted(
                brief(index.predictedSpeedup()),
                brief(index.targetShare()),
                brief(index.structureOverhead()),
                brief(index.exchangeOverhead())));
  }
}
