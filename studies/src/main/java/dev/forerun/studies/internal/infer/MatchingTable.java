package dev.forerun.studies.internal.infer;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.matching.MatchedModels;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.studies.internal.infer.report.PrintedAnswer;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What {@code forerun check} prints of how a model's outputs met the data. */
record MatchingTable(Measurements data, MatchedModels.Example example) {
  private static final int MOST_ROWS = 40;

  /** Row by row for a small table, and otherwise a line for each output and condition. */
  void print(String model, PrintWriter out) {
    DataLayout layout = data.layout();
    boolean small = layout.size() <= MOST_ROWS && !layout.hasSamples();
    List<List<String>> rows = new ArrayList<>();
    String time = layout.timeName();
    rows.add(
        small
            ? List.of("data", "condition", time, "observed", "simulated", "from the model's")
            : List.of("data", "condition", time, "values", "from the model's"));
    for (DataLayout.Series series : layout.series().stream().limit(MOST_ROWS).toList()) {
      if (small) {
        Arrays.stream(series.places()).forEach(place -> rows.add(row(place)));
      } else {
        rows.add(line(series));
      }
    }
    int[] shown =
        IntStream.range(0, rows.get(0).size())
            .filter(c -> rows.stream().skip(1).anyMatch(row -> !row.get(c).isEmpty()))
            .toArray();
    out.println("The data meet " + model + " as follows:");
    PrintedAnswer.printTable(
        rows.stream().map(row -> Arrays.stream(shown).mapToObj(row::get).toList()).toList(), out);
    if (layout.series().size() > MOST_ROWS) {
      out.println("  and " + (layout.series().size() - MOST_ROWS) + " more");
    }
  }

  private List<String> row(int index) {
    DataLayout.Place place = data.layout().place(index);
    return List.of(
        place.output(),
        place.condition(),
        time(index),
        figure(data.values()[index]),
        figure(example.values()[index]),
        example.sources().get(index));
  }

  private List<String> line(DataLayout.Series series) {
    int first = series.places()[0];
    int last = series.places()[series.places().length - 1];
    long measured =
        Arrays.stream(series.places()).filter(i -> !Double.isNaN(data.values()[i])).count();
    return List.of(
        series.output(),
        series.condition(),
        range(time(first), time(last)),
        (series.sample() ? "a sample of " : "") + Numbers.count(measured),
        range(example.sources().get(first), example.sources().get(last)));
  }

  private String time(int index) {
    double time = data.layout().place(index).time();
    return Double.isNaN(time) ? "" : Numbers.exact(time);
  }

  private static String range(String first, String last) {
    return first.equals(last) ? first : first + " to " + last;
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "-" : Numbers.plain(value);
  }
}
