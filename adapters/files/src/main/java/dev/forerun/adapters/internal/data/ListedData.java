package dev.forerun.adapters.internal.data;

import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.matching.Datum;
import dev.forerun.core.internal.problem.DataLayout;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads data that stand in the study itself: a list, or lists by name and condition. */
final class ListedData {
  private final DataNeeds needs;
  private final List<Datum> data = new ArrayList<>();
  private final Map<String, Value> written = new LinkedHashMap<>();
  private boolean timed;

  private ListedData(DataNeeds needs) {
    this.needs = needs;
  }

  static WrittenData read(Value values, Optional<Value> times, DataNeeds needs) {
    ListedData listed = new ListedData(needs);
    if (needs.conditions().isEmpty()) {
      listed.add("", values, times);
    } else if (!values.isMap()) {
      throw values.error(
          "with conditions, each value must say which it belongs to; give a table with a column for the condition, or write observed: {values: {%s: [...], ...}}"
              .formatted(needs.conditions().keySet().iterator().next()));
    } else {
      values
          .entries()
          .forEach(
              (label, own) ->
                  listed.add(
                      needs
                          .conditionOf(label)
                          .orElseThrow(() -> own.error(needs.noSuchCondition(label))),
                      own,
                      times));
    }
    if (times.isPresent() && !listed.timed) {
      throw times.get().error("no list of values is as long as this; give one value for each time");
    }
    return listed.named(values);
  }

  private void add(String condition, Value values, Optional<Value> common) {
    Map<String, Value> lists =
        new LinkedHashMap<>(values.isMap() ? values.entries() : Map.of(DataLayout.UNNAMED, values));
    Optional<Value> own =
        Stream.of("time", "times", "t")
            .filter(key -> lists.size() > 1 && lists.containsKey(key) && lists.get(key).isList())
            .findFirst()
            .map(lists::remove);
    double[] times = own.or(() -> common).map(Value::numbers).orElse(new double[0]);
    lists.forEach(
        (name, list) -> {
          if (list.isMap()) {
            throw list.error(
                "write a number or a list; to name conditions here, add the key conditions");
          }
          List<Value> items = list.oneOrMore();
          boolean followsTimes = items.size() == times.length;
          if (!followsTimes && times.length > 0 && list.isList() && !needs.samples()) {
            throw list.error(
                "there are %s values for %s times; give one for each, with NA for a missing one"
                    .formatted(items.size(), times.length));
          }
          timed |= followsTimes;
          written.putIfAbsent(name, list);
          for (int i = 0; i < items.size(); i++) {
            double time = followsTimes ? times[i] : Double.NaN;
            if (needs.vocabulary().isClosed() && !(time >= 0 && values.isMap())) {
              throw list.error(
                  "an SBML model needs a table with a time column and a column for each species, or {values: {time: [...], NAME: [...]}}, with times from 0");
            }
            data.add(new Datum(name, time, condition, number(items.get(i)), data.size()));
          }
        });
  }

  private static double number(Value item) {
    boolean missing =
        item.isEmpty() || (!item.isNumber() && item.text().matches("(?i)na|n/a|\\.?nan"));
    return missing ? Double.NaN : item.number();
  }

  private WrittenData named(Value values) {
    List<String> names = List.copyOf(written.keySet());
    Map<String, String> outputOf = new LinkedHashMap<>();
    names.forEach(name -> outputOf.put(name, name));
    boolean closed = needs.vocabulary().isClosed();
    if (closed) {
      values
          .check(() -> needs.vocabulary().interpret(names, Set.copyOf(names)))
          .forEach(
              (name, meaning) -> {
                if (meaning.kind() != Vocabulary.Kind.OUTPUT) {
                  throw written.getOrDefault(name, values).error(name + " " + meaning.text());
                }
                outputOf.put(name, meaning.text());
              });
    }
    return new WrittenData(
        data.stream()
            .filter(datum -> !closed || needs.forecasts() || !Double.isNaN(datum.value()))
            .map(datum -> datum.of(outputOf.getOrDefault(datum.place().output(), "")))
            .toList(),
        WrittenData.form(outputOf, true, false, timed ? "time" : "", needs),
        outputOf,
        null,
        List.of());
  }
}
