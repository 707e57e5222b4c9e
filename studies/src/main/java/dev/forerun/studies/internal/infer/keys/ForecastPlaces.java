package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.data.WrittenData;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.matching.Datum;
import dev.forerun.core.internal.matching.ExperimentalCondition;
import dev.forerun.core.internal.problem.DataLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Adds the places that only a forecast has: further times, and conditions with no data. */
final class ForecastPlaces {
  private ForecastPlaces() {}

  /** Without {@code forecasts} the data stay as they are, so that a fit pays for none of it. */
  static ArrangedData arrange(
      WrittenData written,
      List<ExperimentalCondition> conditions,
      Optional<Value> timesKey,
      boolean forecasts,
      List<String> warnings) {
    ArrangedData.Form form = written.form();
    Set<String> measured = new HashSet<>();
    written.data().forEach(datum -> measured.add(datum.place().condition()));
    List<String> unmeasured =
        conditions.stream()
            .map(ExperimentalCondition::name)
            .filter(c -> !measured.contains(c))
            .toList();
    double[] times = timesKey.map(Value::numbers).orElse(new double[0]);
    if (times.length > 0 && (form.byPosition() || (form.timeName().isEmpty() && !forecasts))) {
      throw timesKey
          .orElseThrow()
          .error(
              "these are further times to forecast at, and the data are not matched by time; give the data's own times in a table, or as observed: {values: [...], times: [...]}");
    }
    if (!forecasts) {
      unmeasured.forEach(
          name ->
              warnings.add(
                  "no data belong to the condition %s, so only 'forerun predict' simulates it"
                      .formatted(name)));
      return new ArrangedData(written.data(), conditions, form);
    }
    // Data with no times say nothing of the times that are asked for, and give way to them.
    boolean replaces = times.length > 0 && form.timeName().isEmpty();
    List<Datum> data = new ArrayList<>(replaces ? List.of() : written.data());
    Set<DataLayout.Place> places = new HashSet<>();
    data.forEach(datum -> places.add(datum.place()));
    int position = 1 + written.data().stream().mapToInt(Datum::position).max().orElse(0);
    Set<List<String>> extended = new HashSet<>();
    Map<String, String> modelledOn = new HashMap<>();
    for (Datum datum : written.data()) {
      DataLayout.Place place = datum.place();
      boolean untimed = Double.isNaN(place.time());
      List<DataLayout.Place> more = new ArrayList<>();
      for (String name : unmeasured) {
        // A list or a sample keeps its length, which is that of the first condition to have it.
        boolean repeats = untimed || form.samples();
        String first = modelledOn.computeIfAbsent(place.output(), output -> place.condition());
        DataLayout.Place copy = new DataLayout.Place(place.output(), place.time(), name);
        if (!replaces && (repeats ? first.equals(place.condition()) : !places.contains(copy))) {
          places.add(copy);
          data.add(new Datum(copy, Double.NaN, position++, -1));
        }
      }
      if ((replaces || !untimed) && extended.add(List.of(place.output(), place.condition()))) {
        for (String name :
            Stream.concat(Stream.of(place.condition()), unmeasured.stream()).toList()) {
          Arrays.stream(times)
              .forEach(t -> more.add(new DataLayout.Place(place.output(), t + 0.0, name)));
        }
      }
      for (DataLayout.Place added : more) {
        if (places.add(added)) {
          data.add(new Datum(added, Double.NaN, position++, -1));
        }
      }
    }
    return new ArrangedData(
        data,
        conditions,
        replaces
            ? new ArrangedData.Form(form.ranks(), form.replyOrder(), false, form.samples(), "time")
            : form);
  }
}
