package dev.forerun.studies.internal.fidelity;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityResult.SampleRun;
import dev.forerun.core.fidelity.FidelityResult.Trace;
import dev.forerun.core.fidelity.SpeedupIndex;
import dev.forerun.core.fidelity.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One replicate's trajectories at both fidelities, marking the busiest component's switches. */
final class SampleCharts {
  private static final int MOST_TRACES = 24;

  private final SampleRun run;
  private final boolean switchesAtAll;
  private final List<String> variants;
  private final List<Switch> marked;

  SampleCharts(FidelityResult result) {
    run = result.sampleRun();
    switchesAtAll = !result.switching().isAllHigh();
    variants = result.index().variants().stream().map(SpeedupIndex.Variant::name).toList();
    marked =
        run.switches().stream()
            .collect(Collectors.groupingBy(Switch::component, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    int traces = Math.min(run.high().size(), run.switching().size());
    for (int i = 0; i < Math.min(MOST_TRACES, traces); i++) {
      charts.add(chart(run.high().get(i), run.switching().get(i)));
    }
    if (!marked.isEmpty() && !variants.isEmpty()) {
      charts.add(timeline());
    }
    return charts;
  }

  private Chart chart(Trace high, Trace switching) {
    List<Axis> axes = high.labels().stream().map(Axis::linear).toList();
    Chart chart =
        axes.size() == 2
            ? Chart.of(high.name(), axes.get(0), axes.get(1)).equalAspect()
            : Chart.of(high.name(), time(), axes.get(0));
    chart.add(Series.line("all-high", across(high), up(high)).neutral());
    if (switchesAtAll) {
      chart.add(Series.line("switching", across(switching), up(switching)).colour(0));
    }
    for (int i = 0; i < variants.size(); i++) {
      String variant = variants.get(i);
      int[] places =
          marked.stream()
              .filter(each -> each.to().equals(variant))
              .mapToInt(each -> placeOf(each.time(), switching.times()))
              .toArray();
      if (places.length > 0) {
        double[] x = pick(across(switching), places);
        // The lower variants keep their colours from the trade-off chart.
        int colour = i == 0 ? variants.size() : i;
        chart.add(Series.points("to " + variant, x, pick(up(switching), places)).colour(colour));
      }
    }
    return marked.isEmpty()
        ? chart
        : chart.caption("Dots mark the switches of " + marked.get(0).component() + ".");
  }

  private Chart timeline() {
    List<String> upwards = new ArrayList<>();
    variants.forEach(variant -> upwards.add(0, variant));
    double[] times = new double[marked.size() + 2];
    double[] levels = new double[times.length];
    levels[0] = upwards.indexOf(marked.get(0).from());
    for (int i = 0; i < marked.size(); i++) {
      times[i + 1] = marked.get(i).time();
      levels[i + 1] = upwards.indexOf(marked.get(i).to());
    }
    times[times.length - 1] = run.timelineEnd();
    levels[times.length - 1] = levels[marked.size()];
    return Chart.of("Switch timeline", time(), Axis.categories("variant", upwards))
        .add(Series.steps("", times, levels).colour(0))
        .caption("The variant that " + marked.get(0).component() + " runs.");
  }

  private Axis time() {
    return Axis.linear(run.timeUnit().isEmpty() ? "time" : "time (" + run.timeUnit() + ")");
  }

  private static double[] across(Trace trace) {
    return trace.values().length == 2 ? trace.values()[0] : trace.times();
  }

  private static double[] up(Trace trace) {
    return trace.values()[trace.values().length - 1];
  }

  private static int placeOf(double time, double[] times) {
    int found = Arrays.binarySearch(times, time);
    return Math.min(times.length - 1, found >= 0 ? found : -found - 1);
  }

  private static double[] pick(double[] values, int[] places) {
    return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
  }
}
