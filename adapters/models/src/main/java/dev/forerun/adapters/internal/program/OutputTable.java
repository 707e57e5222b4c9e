package dev.forerun.adapters.internal.program;

import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table that a program left, as outputs. */
final class OutputTable {
  private OutputTable() {}

  /** Each column of numbers by its name; without a header, the rows as they stand. */
  static ModelOutputs read(Path file, List<String> wanted) {
    Table table =
        Table.read(file, Stream.concat(wanted.stream(), Stream.of("time")).toArray(String[]::new));
    List<Integer> numeric = new ArrayList<>();
    List<Integer> labels = new ArrayList<>();
    for (int column = 0; column < table.columns().size(); column++) {
      int c = column;
      boolean empty = IntStream.range(0, table.rows()).allMatch(row -> table.isMissing(row, c));
      (empty || table.hasNumbers(column) ? numeric : labels).add(column);
    }
    if (numeric.isEmpty()) {
      throw new InputException(table.name() + " has no numbers");
    }
    for (int label : labels) {
      if (IntStream.range(0, table.rows())
          .anyMatch(row -> wanted.stream().anyMatch(table.text(row, label)::equalsIgnoreCase))) {
        return longForm(table, label, numeric);
      }
    }
    if (!table.hasHeader()) {
      return unnamed(table, numeric);
    }
    ModelOutputs outputs = column(table, numeric.get(0));
    for (int column : numeric.subList(1, numeric.size())) {
      outputs = outputs.and(table.columns().get(column), table.numbersOrNaN(column));
    }
    return outputs;
  }

  private static ModelOutputs column(Table table, int column) {
    return ModelOutputs.of(table.columns().get(column), table.numbersOrNaN(column));
  }

  private static ModelOutputs unnamed(Table table, List<Integer> columns) {
    int width = columns.size();
    double[] values = new double[table.rows() * width];
    Arrays.setAll(values, i -> table.numberOrNaN(i / width, columns.get(i % width)));
    return table.rows() == 1 || width == 1
        ? ModelOutputs.unnamed(values)
        : ModelOutputs.of(
            List.of(ModelOutputs.UNNAMED),
            new double[][] {values},
            new int[][] {{table.rows(), width}});
  }

  /** Rows of a name and its value, or of a time, a name and its value. */
  private static ModelOutputs longForm(Table table, int label, List<Integer> numeric) {
    if (numeric.size() > 2) {
      throw new InputException(
          table.name()
              + " names its outputs in rows, but has more columns of numbers than a time and a value");
    }
    int value = table.findColumn("value").orElse(numeric.get(numeric.size() - 1));
    Map<String, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      rows.computeIfAbsent(table.text(row, label), name -> new ArrayList<>()).add(row);
    }
    Map<String, double[]> outputs = new LinkedHashMap<>();
    for (Map.Entry<String, List<Integer>> named : rows.entrySet()) {
      for (int column : numeric) {
        double[] numbers =
            named.getValue().stream().mapToDouble(row -> table.numberOrNaN(row, column)).toArray();
        double[] before =
            outputs.put(column == value ? named.getKey() : table.columns().get(column), numbers);
        if (before != null && !Arrays.equals(before, numbers)) {
          throw new InputException(table.name() + " does not give every output at the same times");
        }
      }
    }
    return ModelOutputs.of(
        List.copyOf(outputs.keySet()),
        outputs.values().toArray(double[][]::new),
        outputs.values().stream().map(numbers -> new int[] {numbers.length}).toArray(int[][]::new));
  }
}
