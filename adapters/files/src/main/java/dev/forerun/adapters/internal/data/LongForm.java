package dev.forerun.adapters.internal.data;

import static java.util.Objects.requireNonNull;

import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.problem.OutputNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells a long table from a wide one, and finds its columns of names and of values. */
record LongForm(Table table, Value file, Map<String, Value> keys, boolean forecasts) {
  private static final String[] NAME_COLUMNS = {
    "name", "variable", "output", "observable", "observable id", "observableId", "species",
    "measure", "quantity", "compartment", "series", "statistic", "metric", "key"
  };

  /** The column of names in a long table, or -1. */
  int nameColumn(List<Integer> free, List<String> selected) {
    if (keys.containsKey("name")) {
      return requireNonNull(keys.get("name")).parse(table::column);
    }
    List<Integer> texts =
        free.stream()
            .filter(c -> !table.hasNumbers(c))
            .filter(c -> IntStream.range(0, table.rows()).anyMatch(row -> !table.isMissing(row, c)))
            .toList();
    boolean hasValues = keys.containsKey("value") || !valueColumns(free).isEmpty();
    if (!hasValues || selected.stream().anyMatch(n -> table.findColumn(n).isPresent())) {
      return -1;
    }
    for (String name : NAME_COLUMNS) {
      int column = table.findColumn(name).orElse(-1);
      if (texts.contains(column) && (hasSeveralTexts(column) || hasPlainValueHeader())) {
        return column;
      }
    }
    List<Integer> labels =
        texts.stream()
            .filter(c -> !Groups.namesRepeats(header(c)) && !Groups.namesExperiments(header(c)))
            .toList();
    boolean hasTimes = table.columns().stream().anyMatch(OutputNames::isTime);
    if (labels.size() == 1 && hasTimes && table.findColumn("value").isPresent()) {
      return labels.get(0);
    }
    if (keys.containsKey("value")) {
      throw requireNonNull(keys.get("value"))
          .error("say which column has the names too, with the key name");
    }
    return -1;
  }

  private boolean hasSeveralTexts(int column) {
    return IntStream.range(0, table.rows())
        .anyMatch(r -> !table.text(r, column).equals(table.text(0, column)));
  }

  /** Beside "species" that is always "mouse", a column "cases" names the output itself. */
  private boolean hasPlainValueHeader() {
    return keys.containsKey("value")
        || table.findColumn("value", "measurement", "count").isPresent();
  }

  /** The one column that can hold a long table's values, or none. */
  private List<Integer> valueColumns(List<Integer> free) {
    List<Integer> numbers =
        free.stream()
            .filter(c -> table.hasNumbers(c) || (forecasts && isEmpty(table, c)))
            .filter(c -> !Groups.namesRepeats(header(c)) || header(c).length() == 1)
            .filter(c -> !Groups.namesExperiments(header(c)))
            .toList();
    int value = table.findColumn("value", "measurement").orElse(-1);
    return numbers.contains(value) ? List.of(value) : numbers.size() == 1 ? numbers : List.of();
  }

  int valueColumn(List<Integer> free) {
    return Optional.ofNullable(keys.get("value"))
        .map(name -> name.parse(table::column))
        .or(() -> valueColumns(free).stream().findFirst())
        .orElseThrow(() -> file.error("say which column has the values, with the key value"));
  }

  static boolean isEmpty(Table table, int column) {
    return IntStream.range(0, table.rows()).allMatch(row -> table.isMissing(row, column));
  }

  private String header(int column) {
    return table.columns().get(column);
  }
}
