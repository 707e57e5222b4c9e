package dev.forerun.studies.internal.infer.abc;

import dev.forerun.adapters.internal.report.ActivityChart;
import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.abc.internal.schedule.WorkerTimeline.Span;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.GenerationFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How a run went: its generations, and what the workers did. */
final class GenerationCharts {
  private static final int MOST_MARKED = 40;

  private GenerationCharts() {}

  static List<Block> of(List<GenerationFigures> generations, List<Span> spans) {
    List<Block> blocks = new ArrayList<>();
    if (!generations.isEmpty()) {
      blocks.add(charts(generations));
    }
    if (!spans.isEmpty()) {
      blocks.add(timeline(spans));
    }
    if (!generations.isEmpty()) {
      blocks.add(table(generations));
    }
    return blocks;
  }

  /** What falls from one generation to the next. */
  static String levelName(GenerationFigures generation) {
    return generation.temperature() > 0 ? "temperature" : "threshold";
  }

  static double level(GenerationFigures generation) {
    return generation.temperature() > 0 ? generation.temperature() : generation.threshold();
  }

  private static Panels charts(List<GenerationFigures> generations) {
    String level = levelName(generations.get(0));
    boolean positive = generations.stream().allMatch(generation -> level(generation) > 0);
    double[] x = column(generations, GenerationFigures::number);
    Chart levels =
        chart(positive ? Axis.log(level) : Axis.linear(level))
            .add(line(x, column(generations, GenerationCharts::level)));
    Chart sizes =
        chart(Axis.linear("effective sample size").from(0))
            .add(line(x, column(generations, GenerationFigures::ess)))
            .add(
                Series.line("population", x, column(generations, GenerationFigures::population))
                    .dashed()
                    .neutral());
    Chart rates =
        chart(Axis.log("acceptance rate"))
            .add(line(x, column(generations, GenerationFigures::acceptanceRate)));
    return Panels.of("By generation", List.of(levels, sizes, rates))
        .caption(
            "Each generation sharpens the posterior at more simulations a particle. An adaptive distance is rescaled each time, so its "
                + level
                + " need not fall.");
  }

  private static Chart chart(Axis y) {
    return Chart.of("", Axis.integer("generation"), y);
  }

  private static Series line(double[] x, double[] y) {
    Series line = Series.line("", x, y);
    return x.length > MOST_MARKED ? line : line.marked();
  }

  private static double[] column(
      List<GenerationFigures> generations, ToDoubleFunction<GenerationFigures> figure) {
    return generations.stream().mapToDouble(figure).toArray();
  }

  private static ReportTable table(List<GenerationFigures> generations) {
    ReportTable table =
        ReportTable.of(
            "Generations",
            "generation",
            levelName(generations.get(0)),
            "particles",
            "ESS",
            "simulations",
            "accepted",
            "preliminary",
            "closed after");
    for (GenerationFigures generation : generations) {
      table.row(
          generation.number(),
          level(generation),
          generation.population(),
          Math.round(generation.ess()),
          generation.simulations(),
          Numbers.percent(generation.acceptanceRate()),
          Numbers.percent(generation.preliminaryShare()),
          Numbers.duration(generation.closedAtSeconds()));
    }
    return table.caption("Preliminary particles were drawn before the previous generation closed.");
  }

  private static Chart timeline(List<Span> spans) {
    int[] workers = spans.stream().mapToInt(Span::worker).distinct().sorted().toArray();
    ActivityChart timeline = new ActivityChart();
    for (Span span : spans) {
      int row = Arrays.binarySearch(workers, span.worker()) + 1;
      timeline.add(row, span.from(), span.to(), span.generation(), span.preliminary());
    }
    boolean calibrated = spans.stream().anyMatch(span -> span.generation() == 0);
    boolean ahead = spans.stream().anyMatch(Span::preliminary);
    return timeline
        .chart("What the workers did", "seconds")
        .caption(
            "Each bar is a batch of simulations, and white is idle time or other work."
                + (ahead ? " Hatched batches began before the previous generation closed." : "")
                + (calibrated ? " Generation 0 is the calibration sample from the prior." : ""));
  }
}
