package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Reads the {@code observed} key for a model that returns a plain list of outputs. */
final class ObservedReader {
  private static final String[] TIME_COLUMNS = {
    "time", "t", "day", "days", "date", "hour", "hours", "week", "year"
  };

  private ObservedReader() {}

  static Observed read(Value observed) {
    if (observed.isList() || observed.isNumber()) {
      return Observed.list(
          observed.oneOrMore().stream().mapToDouble(ObservedReader::value).toArray());
    }
    if (!observed.isMap()) {
      return guessColumns(observed, Table.read(observed.file(), "time"));
    }
    Section section = observed.section("table", "columns");
    Path file = section.get("table", "data.csv").file();
    if (!section.has("columns")) {
      return guessColumns(observed, Table.read(file, "time"));
    }
    List<Value> names = section.get("columns").oneOrMore();
    Table table = Table.read(file, names.stream().map(Value::text).toArray(String[]::new));
    return byColumn(table, names.stream().map(name -> name.parse(table::column)).toList());
  }

  private static double value(Value item) {
    boolean missing =
        item.isEmpty() || (!item.isNumber() && item.text().matches("(?i)na|n/a|\\.?nan"));
    return missing ? Double.NaN : item.number();
  }

  /** One column of numbers beside the time, or one row. With more, the order would be a guess. */
  private static Observed guessColumns(Value observed, Table table) {
    if (!table.hasHeader()) {
      return Observed.list(table.numberList());
    }
    int time = timeColumn(table);
    List<Integer> columns =
        IntStream.range(0, table.columns().size())
            .filter(column -> column != time)
            .filter(
                column ->
                    table.hasNumbers(column) || (table.rows() == 1 && table.isMissing(0, column)))
            .boxed()
            .toList();
    if (columns.isEmpty()) {
      throw observed.error(table.name() + " has no column of numbers to fit; add one");
    }
    if (columns.size() > 1 && table.rows() > 1) {
      List<String> names = columns.stream().map(table.columns()::get).toList();
      throw observed.error(
          "%s has several columns of numbers; name those that the model returns, in its order, as in 'observed: {table: %s, columns: %s}'"
              .formatted(table.name(), Path.of(table.name()).getFileName(), names));
    }
    return byColumn(table, columns);
  }

  private static int timeColumn(Table table) {
    for (int i = 0; i < TIME_COLUMNS.length && table.columns().size() > 1; i++) {
      OptionalInt found = table.findColumn(TIME_COLUMNS[i]);
      if (found.isPresent() && table.hasNumbers(found.getAsInt())) {
        return found.getAsInt();
      }
    }
    return -1;
  }

  /** Each column from top to bottom, one after another. */
  private static Observed byColumn(Table table, List<Integer> columns) {
    int time = timeColumn(table);
    int rows = table.rows();
    double[] values = new double[rows * columns.size()];
    double[] times = new double[values.length];
    List<String> series = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      int column = columns.get(i / rows);
      values[i] = table.numberOrNaN(i % rows, column);
      times[i] = time < 0 ? i % rows + 1 : table.number(i % rows, time);
      series.add(table.columns().get(column));
    }
    return rows == 1
        ? Observed.list(values)
        : new Observed(values, series, times, time < 0 ? "" : table.columns().get(time));
  }
}
