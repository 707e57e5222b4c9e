package dev.forerun.core.internal.matching;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.problem.DataLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The data that one run of the model is compared with.
 *
 * @param indices where its data stand in the layout, rising
 * @param times the distinct times, rising
 * @param byOutput for each output, which of {@code data} are its own
 */
record ConditionData(
    ExperimentalCondition condition,
    int[] indices,
    List<Datum> data,
    List<DataLayout.Place> places,
    double[] times,
    Map<String, List<Integer>> byOutput) {
  static ConditionData of(ExperimentalCondition condition, List<Integer> indices, List<Datum> all) {
    List<Datum> data = indices.stream().map(all::get).toList();
    List<DataLayout.Place> places = data.stream().map(Datum::place).toList();
    Map<String, List<Integer>> byOutput = new LinkedHashMap<>();
    for (int i = 0; i < places.size(); i++) {
      byOutput.computeIfAbsent(places.get(i).output(), name -> new ArrayList<>()).add(i);
    }
    double[] times =
        places.stream()
            .mapToDouble(DataLayout.Place::time)
            .filter(time -> !Double.isNaN(time))
            .distinct()
            .sorted()
            .toArray();
    return new ConditionData(
        condition, indices.stream().mapToInt(i -> i).toArray(), data, places, times, byOutput);
  }

  double time(int datum) {
    return places.get(datum).time();
  }

  boolean isMissing(int datum) {
    return Double.isNaN(data.get(datum).value());
  }

  /** Gaps that differ by under 2% count as even, since times are often rounded. */
  boolean isEvenlySpaced() {
    for (int i = 2; i < times.length; i++) {
      double step = times[1] - times[0];
      if (Math.abs(times[i] - times[i - 1] - step) > 0.02 * step) {
        return false;
      }
    }
    return true;
  }

  /** Whether each output's times were written in rising order. */
  boolean wasWrittenRising() {
    for (int i = 1; i < data.size(); i++) {
      if (places.get(i).output().equals(places.get(i - 1).output())
          && time(i) > time(i - 1)
          && data.get(i).position() < data.get(i - 1).position()) {
        return false;
      }
    }
    return true;
  }

  /** The first few times, for a message. */
  String shownTimes() {
    return Arrays.stream(times).limit(8).mapToObj(Numbers::exact).collect(Collectors.joining(", "))
        + (times.length > 8 ? ", ..." : "");
  }
}
