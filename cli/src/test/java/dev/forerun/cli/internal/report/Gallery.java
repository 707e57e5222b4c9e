package dev.forerun.cli.internal.report;

import dev.forerun.adapters.internal.report.ActivityChart;
import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A report with one of everything that can be drawn. */
final class Gallery {
  private Gallery() {}

  static double[] grid(double from, double to, int size) {
    return IntStream.range(0, size).mapToDouble(i -> from + (to - from) * i / (size - 1)).toArray();
  }

  static double[] map(double[] x, DoubleUnaryOperator function) {
    return Arrays.stream(x).map(function).toArray();
  }

  static Report report() {
    return Report.titled("Gallery")
        .answer("Every kind of chart is here.")
        .warning("The numbers are made up.")
        .figure("Charts", "8", "and a table")
        .section("Curves", tail(), walk(), heatMap(), spiral(), bars(), tiny())
        .section(
            "Panels",
            Panels.of("Bells", List.of(bell(1), bell(1e-9), bell(3e4))),
            timeline(),
            ReportTable.of("Numbers", "name", "value", "count")
                .row("a", 1e-9, 1234)
                .row("b", 0.5, 7));
  }

  private static Chart tail() {
    double[] x = grid(0, 690, 30);
    double[] y = map(x, t -> Math.exp(-t));
    return Chart.of("Far tail", Axis.linear("threshold"), Axis.log("probability"))
        .add(Series.band("estimate", x, map(y, p -> p / 1e12), map(y, p -> p * 1e12)))
        .add(Series.line("estimate", x, y).marked())
        .add(Series.line("bound", x, map(y, Math::sqrt)).dashed().neutral())
        .add(Series.horizontals("level", 1e-100));
  }

  private static Chart walk() {
    double[] y = RandomStream.of(1).doubles(1_000_000, -1, 1).toArray();
    Arrays.parallelPrefix(y, Double::sum);
    return Chart.of("Long walk", Axis.linear("step"), Axis.linear("position"))
        .add(Series.spans("slow", new double[] {1e5, 6e5}, new double[] {3e5, 7e5}))
        .add(Series.steps("walk", grid(0, 1e6, y.length), y))
        .add(Series.horizontals("start", 0).neutral());
  }

  private static Chart heatMap() {
    double[] x = map(grid(-9, -5, 9), e -> Math.pow(10, e));
    double[] y = grid(0.5, 1.5, 6);
    double[][] z = Arrays.stream(y).mapToObj(f -> map(x, u -> u * f * f)).toArray(double[][]::new);
    return Chart.of("Sweep", Axis.log("rate"), Axis.linear("fitness"))
        .heatMap(Axis.log("probability"), x, y, z);
  }

  private static Chart spiral() {
    double[] t = grid(0, 20, 5000);
    return Chart.of("Spiral", Axis.linear("east"), Axis.linear("north"))
        .add(Series.line("path", map(t, a -> a * Math.cos(a)), map(t, a -> a * Math.sin(a))))
        .add(Series.points("start", new double[] {0}, new double[] {0}))
        .equalAspect();
  }

  private static Chart bars() {
    double[] x = grid(0, 2, 3);
    return Chart.of("Bars", Axis.categories("term", List.of("a", "b", "c")), Axis.linear("share"))
        .add(Series.bars("first", x, map(x, i -> i + 1)))
        .add(Series.bars("second", x, map(x, i -> 3 - i)))
        .add(Series.bars("third", x, map(x, i -> 1)));
  }

  private static Chart tiny() {
    double[] x = grid(1, 5, 5);
    double[] y = map(x, i -> i * 1e-40);
    return Chart.of("Tiny", Axis.integer("run"), Axis.linear("estimate"))
        .add(Series.errorBars("estimate", x, y, map(y, v -> v * 0.8), map(y, v -> v * 1.2)));
  }

  private static Chart bell(double scale) {
    double[] x = grid(-3, 3, 100);
    double[] heights = map(grid(-2.85, 2.85, 20), z -> Math.exp(-z * z / 2));
    return Chart.of("", Axis.linear("value"), Axis.linear("density"))
        .add(Series.histogram("sample", grid(-3 * scale, 3 * scale, 21), heights))
        .add(Series.line("law", map(x, z -> z * scale), map(x, z -> Math.exp(-z * z / 2))));
  }

  private static Chart timeline() {
    RandomStream random = RandomStream.of(2);
    ActivityChart timeline = new ActivityChart();
    for (int worker = 1; worker <= 12; worker++) {
      double time = 0;
      while (time < 40) {
        double end = time + random.nextExponential();
        timeline.add(worker, time, end, 1 + (int) time / 8, time > 8 && time % 8 < 2);
        time = end + 0.05;
      }
    }
    return timeline.chart("Timeline", "seconds");
  }
}
