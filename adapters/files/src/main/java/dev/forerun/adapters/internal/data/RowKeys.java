package dev.forerun.adapters.internal.data;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.model.InputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The columns that say where each row of a table belongs: its time and its condition. */
final class RowKeys {
  private static final List<String> TIMES =
      List.of("time", "t", "day", "days", "date", "hour", "hours", "week", "year");

  private final Table table;
  private final DataNeeds needs;
  private final int timeColumn;
  private final int conditionColumn;
  private final double[] dates;
  private final List<String> warnings = new ArrayList<>();

  /**
   * @param taken the columns that the study names as data, or to be left out
   */
  RowKeys(Table table, Map<String, Value> keys, Set<Integer> taken, DataNeeds needs) {
    this.table = table;
    this.needs = needs;
    Optional<Value> condition = Optional.ofNullable(keys.get("condition"));
    if (condition.isPresent() && needs.conditions().isEmpty()) {
      int column = condition.get().parse(table::column);
      throw condition
          .get()
          .error(
              "the study has no conditions; say what each experiment sets, as in 'conditions: {%s: {dose: 1}, ...}'"
                  .formatted(table.text(0, column)));
    }
    conditionColumn =
        needs.conditions().isEmpty()
            ? -1
            : condition.map(v -> v.parse(table::column)).orElseGet(() -> findConditions(taken));
    Optional<Value> time = Optional.ofNullable(keys.get("time")).or(needs.vocabulary()::timeColumn);
    timeColumn = time.map(v -> v.parse(table::column)).orElseGet(() -> findTime(taken));
    dates = timeColumn < 0 || table.hasNumbers(timeColumn) ? new double[0] : days(timeColumn);
    if (Arrays.stream(dates).max().orElse(0) > Arrays.stream(dates).distinct().count()) {
      warnings.add(
          "%s: the dates are counted in days, and the earliest is day 1; for other times add a column called time"
              .formatted(table.name()));
    }
    for (int column = 0; timeColumn < 0 && column < table.columns().size(); column++) {
      if (table.rows() > 1
          && !taken.contains(column)
          && column != conditionColumn
          && OutputNames.isTime(header(column))
          && !table.hasNumbers(column)
          && !table.isMissing(0, column)) {
        warnings.add(
            "%s: the column %s holds %s, which is no number or date like 2020-03-01, so the data have no times and are taken in order, whatever their gaps; rewrite it, or name it under ignore"
                .formatted(
                    table.name(), Text.quote(header(column)), Text.quote(table.text(0, column))));
      }
    }
  }

  private int findTime(Set<Integer> taken) {
    boolean closed = needs.vocabulary().isClosed();
    List<Integer> found = new ArrayList<>();
    for (String name : TIMES) {
      table.findColumn(name).ifPresent(found::add);
    }
    // In one row of figures the rarer words may head figures too, as "min" does beside "max".
    IntStream.range(0, closed || table.rows() > 1 ? table.columns().size() : 0)
        .filter(c -> OutputNames.isTime(header(c)))
        .filter(c -> !header(c).equalsIgnoreCase("min") || table.findColumn("max").isEmpty())
        .boxed()
        .sorted(Comparator.comparing(c -> OutputNames.loose(header(c))))
        .forEach(found::add);
    found.removeIf(
        c ->
            table.columns().size() == 1
                || c == conditionColumn
                || taken.contains(c)
                || !table.hasNumbers(c)
                || (needs.vocabulary().has(header(c)) && !header(c).equalsIgnoreCase("time")));
    // T is as often a temperature or a kind of cell.
    found.sort(Comparator.comparing(column -> header(column).equals("T")));
    if (!found.isEmpty() || closed) {
      return found.isEmpty() ? table.column("time") : found.get(0);
    }
    return IntStream.range(0, table.columns().size())
        .filter(c -> table.rows() > 1 && !taken.contains(c) && OutputNames.isTime(header(c)))
        .filter(c -> days(c).length > 0)
        .findFirst()
        .orElse(-1);
  }

  /** Dates such as 2020-03-01, as days from 1; empty if the column holds anything else. */
  private double[] days(int column) {
    try {
      long[] days =
          IntStream.range(0, table.rows())
              .mapToLong(row -> LocalDate.parse(table.text(row, column)).toEpochDay())
              .toArray();
      long first = Arrays.stream(days).min().orElse(0);
      return Arrays.stream(days).mapToDouble(day -> day - first + 1).toArray();
    } catch (DateTimeException notDates) {
      return new double[0];
    }
  }

  private int findConditions(Set<Integer> taken) {
    int[] found =
        IntStream.range(0, table.columns().size())
            .filter(column -> !taken.contains(column) && !OutputNames.isTime(header(column)))
            .filter(
                column ->
                    IntStream.range(0, table.rows())
                        .allMatch(row -> needs.conditionOf(table.text(row, column)).isPresent()))
            .toArray();
    if (found.length == 1) {
      return found[0];
    }
    return table
        .findColumn("condition", "experiment")
        .orElseThrow(
            () ->
                new InputException(
                    "%s must say which condition each row belongs to; name that column, as in 'observed: {table: FILE, condition: experiment}'"
                        .formatted(table.name())));
  }

  private String header(int column) {
    return table.columns().get(column);
  }

  boolean isKey(int column) {
    return column == timeColumn || column == conditionColumn;
  }

  String timeName() {
    return timeColumn < 0 ? "" : dates.length > 0 ? "day" : header(timeColumn);
  }

  boolean lacksTime(int row) {
    return timeColumn >= 0 && table.isMissing(row, timeColumn);
  }

  /** NaN where the table has no times. */
  double time(int row) {
    if (timeColumn < 0 || dates.length > 0) {
      return timeColumn < 0 ? Double.NaN : dates[row];
    }
    double time = table.number(row, timeColumn) + 0.0;
    if (time < 0 && needs.vocabulary().isClosed()) {
      throw table.error(row, timeColumn, "the time is negative; an SBML model starts at 0");
    }
    return time;
  }

  String condition(int row) {
    if (conditionColumn < 0) {
      return "";
    }
    String label = table.text(row, conditionColumn);
    return needs
        .conditionOf(label)
        .orElseThrow(() -> table.error(row, conditionColumn, needs.noSuchCondition(label)));
  }

  /**
   * Whether a column only repeats a value that the conditions set, as a dose beside the condition's
   * name does. One that contradicts them is refused.
   */
  boolean repeatsConditions(int column) {
    String name = OutputNames.loose(OutputNames.withoutUnit(header(column)));
    List<Integer> differing = new ArrayList<>();
    Map<String, Double> seen = new HashMap<>();
    for (int row = 0;
        conditionColumn >= 0 && table.hasNumbers(column) && row < table.rows();
        row++) {
      String condition = condition(row);
      for (var set : needs.conditions().getOrDefault(condition, Map.of()).entrySet()) {
        if (OutputNames.loose(set.getKey()).equals(name) && set.getValue().isNumber()) {
          double cell = table.numberOrNaN(row, column);
          Double before = seen.put(condition, cell);
          // What changes within a condition is a measurement, of which it sets the start.
          if (Double.isNaN(cell) || (before != null && before != cell)) {
            return false;
          }
          if (cell != set.getValue().number()) {
            differing.add(row);
          }
        }
      }
    }
    // With one row a condition, a column of measurements cannot be told from one of settings.
    if (seen.isEmpty() || (!differing.isEmpty() && seen.size() == table.rows())) {
      return false;
    }
    if (!differing.isEmpty()) {
      throw table.error(
          differing.get(0),
          column,
          "the row's condition sets another value; correct one of the two");
    }
    return true;
  }

  List<String> warnings() {
    return warnings;
  }
}
