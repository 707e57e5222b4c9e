package dev.forerun.studies.internal.fidelity;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityResult.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Error against speed-up. */
final class TradeOff {
  private TradeOff() {}

  /** The settings that no other beats in both speed and error, slowest first. */
  static List<Setting> curve(List<Setting> settings) {
    List<Setting> fastestFirst = new ArrayList<>(settings);
    fastestFirst.sort(Comparator.comparingDouble(each -> -each.speedup().value()));
    List<Setting> curve = new ArrayList<>();
    for (Setting each : fastestFirst) {
      if (curve.isEmpty() || each.error().value() < curve.get(0).error().value()) {
        curve.add(0, each);
      }
    }
    return curve;
  }

  static Chart chart(List<Setting> tried) {
    Chart chart =
        Chart.of(
                "Error against speed-up",
                Axis.log("speed-up over all-high"),
                Axis.linear("output error (%)").from(0))
            .add(Series.points("all-high", new double[] {1}, new double[] {0}).neutral())
            .caption("Lower and further right is better. Whiskers are 95% intervals.");
    if (!tried.isEmpty()) {
      List<Setting> curve = curve(tried);
      chart
          .add(Series.points("searched", speedups(tried), errors(tried)).colour(5))
          .add(Series.line("searched", speedups(curve), errors(curve)).colour(5))
          .caption(
              "Lower and further right is better. The line joins the searched settings that no other beats. Whiskers are 95% intervals, from fresh seeds.");
    }
    return chart;
  }

  static Chart chart(FidelityResult result, List<Setting> tried) {
    Chart chart = chart(tried);
    result
        .search()
        .ifPresent(
            s -> chart.add(Series.horizontals("budget", 100 * s.errorBudget()).neutral().dashed()));
    int colour = 0;
    chart.add(
        whiskers(new Setting("switching", result.speedup(), result.outputError())).colour(colour));
    for (Setting alone : result.variantsAlone()) {
      chart.add(whiskers(alone).colour(++colour));
    }
    return chart;
  }

  private static Series whiskers(Setting setting) {
    List<Setting> one = List.of(setting);
    return Series.errorBars(
        setting.description(),
        speedups(one),
        errors(one),
        column(one, each -> 100 * each.error().low()),
        column(one, each -> 100 * each.error().high()));
  }

  private static double[] speedups(List<Setting> settings) {
    return column(settings, each -> each.speedup().value());
  }

  private static double[] errors(List<Setting> settings) {
    return column(settings, each -> 100 * each.error().value());
  }

  private static double[] column(List<Setting> settings, ToDoubleFunction<Setting> read) {
    return settings.stream().mapToDouble(read).toArray();
  }
}
