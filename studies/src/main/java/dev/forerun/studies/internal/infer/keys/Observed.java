package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.table.CsvWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A study's data, each value with the name of its series and its time, for labels.
 *
 * @param timeName empty where the times are only positions, counted from 1
 */
public record Observed(double[] values, List<String> series, double[] times, String timeName) {
  public static Observed list(double[] values) {
    return new Observed(
        values,
        Collections.nCopies(values.length, "output"),
        IntStream.rangeClosed(1, values.length).asDoubleStream().toArray(),
        "");
  }

  /** A different heading for each value. */
  public List<String> headings() {
    Map<String, Integer> seen = new HashMap<>();
    List<String> headings = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      String heading = series.get(i) + "_" + CsvWriter.format(times[i]);
      int repeat = seen.merge(heading, 1, Integer::sum);
      headings.add(repeat == 1 ? heading : heading + "_" + repeat);
    }
    return headings;
  }
}
