package dev.forerun.studies.internal.lineage.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.lineage.internal.summary.Outcomes;
import dev.forerun.studies.internal.lineage.keys.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A heat map for each output of the sweep, and the partial correlations. */
final class SweepCharts {
  private SweepCharts() {}

  static List<Block> of(Results results) {
    List<Outcomes> points = results.ensemble().sweep();
    if (points.isEmpty()) {
      return List.of();
    }
    Sweep sweep = results.study().sweep();
    List<Block> blocks = new ArrayList<>();
    for (Sweep.Output output : Sweep.OUTPUTS) {
      double[] values = output.over(points);
      if (Arrays.stream(values).anyMatch(Double::isFinite)) {
        blocks.add(heatMap(sweep, output.label(), values));
      }
    }
    ReportTable table =
        ReportTable.of("Partial correlations", "output", "input", "of ranks", "linear");
    for (Sweep.Correlation one : sweep.correlations(points)) {
      table.row(one.output().label(), one.input().replace('_', ' '), one.ofRanks(), one.linear());
    }
    blocks.add(table.caption("Over the grid's points, each with the other input taken out."));
    return blocks;
  }

  private static Chart heatMap(Sweep sweep, String title, double[] values) {
    int width = sweep.probabilities().length;
    double[][] rows = new double[sweep.fitnesses().length][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
    return Chart.of(
            title,
            axis("mutation probability", sweep.probabilities()),
            axis("relative fitness", sweep.fitnesses()))
        .heatMap(
            LineageCharts.fitting(title, values),
            LineageCharts.places(width),
            LineageCharts.places(rows.length),
            rows);
  }

  private static Axis axis(String label, double[] values) {
    return Axis.categories(label, Arrays.stream(values).mapToObj(Numbers::brief).toList());
  }
}
