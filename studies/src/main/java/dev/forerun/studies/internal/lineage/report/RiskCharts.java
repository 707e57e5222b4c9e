package dev.forerun.studies.internal.lineage.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.lineage.internal.summary.Outcome;
import dev.forerun.core.lineage.internal.summary.Risk;
import dev.forerun.studies.internal.lineage.keys.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How the probability varies over a posterior, and with which parameter. */
final class RiskCharts {
  private RiskCharts() {}

  static List<Block> of(Results results, Risk risk) {
    double[] single =
        results.ensemble().outcomes().each().stream()
            .mapToDouble(Outcome::probabilityAny)
            .toArray();
    Chart spread =
        Chart.of(
                "The probability over the posterior",
                Axis.linear("P(any mutant)"),
                Axis.linear("share at or below").range(0, 1))
            .add(
                Series.spans(
                    "95% credible interval",
                    new double[] {risk.credible().low()}, new double[] {risk.credible().high()}))
            .add(cumulative("single trajectories", single).neutral())
            .add(cumulative("means of the draws", risk.drawMeans()))
            .caption("Single trajectories vary by chance as well as by their parameters.")
            .wide();
    List<Chart> parameters = byParameter((Source.Simulated) results.study().source(), risk);
    return parameters.isEmpty()
        ? List.of(spread)
        : List.of(spread, Panels.of("The probability against each parameter", parameters));
  }

  private static Series cumulative(String name, double[] values) {
    double[] shares = new double[values.length];
    Arrays.setAll(shares, i -> (i + 1.0) / values.length);
    return Series.steps(name, Arrays.stream(values).sorted().toArray(), shares);
  }

  private static List<Chart> byParameter(Source.Simulated source, Risk risk) {
    List<Chart> charts = new ArrayList<>();
    List<String> names = source.simulator().parameters();
    for (int i = 0; i < names.size(); i++) {
      int index = i;
      double[] values =
          source.draws().stream()
              .limit(risk.drawMeans().length)
              .mapToDouble(draw -> draw[index])
              .toArray();
      if (Arrays.stream(values).anyMatch(value -> value != values[0])) {
        charts.add(
            Chart.of("", Axis.linear(names.get(i)), Axis.linear("P(any mutant)"))
                .add(Series.points("", values, risk.drawMeans())));
      }
    }
    return charts;
  }
}
