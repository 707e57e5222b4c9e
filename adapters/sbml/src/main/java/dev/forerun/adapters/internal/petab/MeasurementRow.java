package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.petab.PetabRow.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A row of the measurement table.
 *
 * @param time infinite for the steady state
 * @param overrides what fills the observable's placeholders, in their order
 */
record MeasurementRow(
    Observable observable,
    Experiment experiment,
    double time,
    double value,
    List<Entry> overrides) {
  private static final String OBSERVABLE = "observableId";
  private static final String BEFORE = "preequilibrationConditionId";
  private static final String CONDITION = "simulationConditionId";
  private static final String VALUE = "measurement";
  private static final String TIME = "time";

  /** The ids of a condition, and of the one it is equilibrated under first, which may be empty. */
  record Experiment(String before, String condition) {
    @Override
    public String toString() {
      return before.isEmpty() ? condition : condition + " after " + before;
    }
  }

  static List<MeasurementRow> read(
      List<Path> files,
      Map<String, Observable> observables,
      Map<String, ConditionRow> conditions,
      TableSymbols names) {
    List<String> optional =
        Stream.concat(Stream.of(BEFORE), Observable.OVERRIDES.stream()).toList();
    List<MeasurementRow> measurements = new ArrayList<>();
    for (PetabRow row :
        PetabRow.read(files, List.of(OBSERVABLE, CONDITION, VALUE, TIME), optional)) {
      Observable observable = row.reference(OBSERVABLE, observables, "observable");
      Experiment experiment =
          new Experiment(
              row.has(BEFORE) ? row.reference(BEFORE, conditions, "condition").id() : "",
              row.reference(CONDITION, conditions, "condition").id());
      double time = row.number(TIME) + 0.0;
      if (time < 0) {
        throw row.error(TIME, "the time is negative; a simulation starts at 0");
      }
      measurements.add(
          new MeasurementRow(
              observable,
              experiment,
              time,
              value(row, observable),
              overrides(row, observable, names)));
    }
    return measurements;
  }

  private static double value(PetabRow row, Observable observable) {
    double value = row.finiteNumber(VALUE);
    if (!observable.law().canGive(value)) {
      throw row.error(
          VALUE,
          "%s is compared on a logarithmic scale, which has no place for %s; give the value on the linear scale, above 0"
              .formatted(observable.id(), row.text(VALUE)));
    }
    // Drafts of the format had these two columns here.
    String law = observable.law().name().toLowerCase(Locale.ROOT);
    List<String> words = List.of((law.contains("_") ? law : "lin_" + law).split("_", -1));
    for (String column : List.of(Observable.TRANSFORMATION, Observable.DISTRIBUTION)) {
      if (row.has(column) && !words.contains(row.text(column))) {
        throw row.error(column, "the observable table says otherwise; state it there alone");
      }
    }
    return value;
  }

  private static List<Entry> overrides(PetabRow row, Observable observable, TableSymbols names) {
    List<Entry> overrides = new ArrayList<>();
    observable
        .placeholders()
        .forEach(
            (column, placeholders) -> {
              List<Entry> given = row.entries(column);
              if (given.size() != placeholders.size()) {
                throw row.error(
                    column,
                    placeholders.isEmpty()
                        ? "the formulas of %s have no placeholder for this; empty the cell, or use %s1_%1$s"
                            .formatted(observable.id(), column.replaceFirst("s$", ""))
                        : "found %s values; give %s, between semicolons, for %s"
                            .formatted(
                                given.size(),
                                placeholders.size(),
                                String.join(", ", placeholders)));
              }
              given.stream()
                  .filter(Entry::isId)
                  .forEach(entry -> row.check(column, () -> names.use(entry.id())));
              overrides.addAll(given);
            });
    return overrides;
  }
}
