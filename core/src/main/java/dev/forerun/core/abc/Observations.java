package dev.forerun.core.abc;

import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.matching.Datum;
import dev.forerun.core.internal.matching.ExperimentalCondition;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Data by name, time and condition, in any order. Each method returns a changed copy.
 *
 * <pre>{@code
 * Observations.empty()
 *     .under("low", Map.of("dose", 1.0)).add("ill", days, lowCounts)
 *     .under("high", Map.of("dose", 10.0)).add("ill", days, highCounts).add("peak", 290)
 * }</pre>
 */
public final class Observations {
  private final List<Datum> data;
  private final List<ExperimentalCondition> conditions;

  private Observations(List<Datum> data, List<ExperimentalCondition> conditions) {
    this.data = data;
    this.conditions = conditions;
  }

  public static Observations empty() {
    return new Observations(List.of(), List.of());
  }

  /** Values with no times: a number, a list in the output's own order, or a sample. */
  public Observations add(String output, double... values) {
    return with(output, i -> Double.NaN, values);
  }

  /** One value for each time. Times may repeat, for replicates, and NaN marks a missing value. */
  public Observations add(String output, double[] times, double[] values) {
    if (times.length != values.length || !Arrays.stream(times).allMatch(Double::isFinite)) {
      throw new InputException(
          "'%s' has %s values; give as many times, each a finite number"
              .formatted(output, values.length));
    }
    return with(output, i -> times[i], values);
  }

  /**
   * Starts an experiment, to which the data added from here on belong. Each simulation runs the
   * model once for each, with these values beside the drawn ones.
   */
  public Observations under(String condition, Map<String, Double> values) {
    if (condition.isBlank() || conditions.stream().anyMatch(c -> c.name().equals(condition))) {
      throw new InputException("each condition needs a name of its own, not '" + condition + "'");
    }
    if (conditions.isEmpty() && !data.isEmpty()) {
      throw new InputException("some data belong to no condition; call under before the first add");
    }
    return new Observations(
        data,
        Stream.concat(conditions.stream(), Stream.of(ExperimentalCondition.of(condition, values)))
            .toList());
  }

  private Observations with(String output, IntToDoubleFunction time, double[] values) {
    String condition = conditions.isEmpty() ? "" : conditions.get(conditions.size() - 1).name();
    List<Datum> more = new ArrayList<>(data);
    for (int i = 0; i < values.length; i++) {
      more.add(new Datum(output, time.applyAsDouble(i), condition, values[i], more.size()));
    }
    if (more.stream()
            .map(Datum::place)
            .filter(place -> place.output().equals(output) && place.condition().equals(condition))
            .map(place -> Double.isNaN(place.time()))
            .distinct()
            .count()
        > 1) {
      throw new InputException("'" + output + "' has values with and without times; keep one kind");
    }
    return new Observations(more, conditions);
  }

  ArrangedData arranged(boolean samples) {
    List<String> outputs = data.stream().map(datum -> datum.place().output()).distinct().toList();
    boolean timed = data.stream().anyMatch(datum -> !Double.isNaN(datum.place().time()));
    return new ArrangedData(
        data,
        conditions,
        new ArrangedData.Form(
            ArrangedData.Form.byName(outputs), List.of(), false, samples, timed ? "time" : ""));
  }
}
