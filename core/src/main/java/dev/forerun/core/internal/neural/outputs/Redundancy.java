package dev.forerun.core.internal.neural.outputs;

import dev.forerun.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the outputs that the others fix: constants, copies, rising or falling functions of another,
 * and sums such as a conserved total. They have no density, and tell nothing more.
 *
 * @param kept the rest, in order
 * @param contradicted those dropped in which the data break the rule that every simulation obeys
 */
record Redundancy(int[] kept, int[] contradicted) {
  /** Allows for outputs that were printed with six digits. */
  private static final double TOLERANCE = 2e-5;

  /** Allows for data that were rounded to three. */
  private static final double DATA_TOLERANCE = 0.01;

  private static final int MOST_COMPARED = 64;
  private static final int MOST_ROWS = 2000;

  static Redundancy of(double[][] rows, double[] data) {
    List<Integer> contradicted = new ArrayList<>();
    List<Integer> varying = new ArrayList<>();
    for (int j = 0; j < data.length; j++) {
      int output = j;
      double first = rows[0][j];
      if (Arrays.stream(rows)
          .anyMatch(row -> Math.abs(row[output] - first) > 1e-12 * Math.abs(first))) {
        varying.add(j);
      } else if (Math.abs(data[j] - first) > DATA_TOLERANCE * Math.abs(first)) {
        contradicted.add(j);
      }
    }
    List<Integer> kept = varying;
    if (varying.size() <= MOST_COMPARED && rows.length >= 2 * varying.size() + 20) {
      double[][] some = Arrays.copyOfRange(rows, Math.max(0, rows.length - MOST_ROWS), rows.length);
      kept = withoutFunctions(some, withoutSums(some, data, varying, contradicted));
    }
    return new Redundancy(
        kept.stream().mapToInt(j -> j).toArray(),
        contradicted.stream().mapToInt(j -> j).sorted().toArray());
  }

  /** Gram-Schmidt on the columns. The data are carried along as a last row that has no say. */
  private static List<Integer> withoutSums(
      double[][] rows, double[] data, List<Integer> outputs, List<Integer> contradicted) {
    int count = rows.length;
    double[][] columns = new double[outputs.size() + 1][count + 1];
    Arrays.fill(columns[0], 1);
    for (int c = 1; c < columns.length; c++) {
      int output = outputs.get(c - 1);
      double[] values = Vectors.column(rows, output);
      double middle = OutputScale.quantile(values, 0.5);
      double[] gaps =
          Arrays.stream(values).map(x -> Math.abs(x - middle)).filter(x -> x > 0).toArray();
      double unit = gaps.length == 0 ? 1 : OutputScale.quantile(gaps, 0.5);
      Arrays.setAll(columns[c], i -> ((i < count ? rows[i] : data)[output] - middle) / unit);
    }
    // Scaling whole rows keeps any dependence, and stops one huge row from faking it.
    for (int i = 0; i <= count; i++) {
      double largest = Arrays.stream(Vectors.column(columns, i)).map(Math::abs).max().orElseThrow();
      for (double[] column : columns) {
        column[i] /= largest;
      }
    }
    List<double[]> basis = new ArrayList<>();
    List<Integer> kept = new ArrayList<>();
    for (int c = 0; c < columns.length; c++) {
      double[] column = columns[c];
      double before = Vectors.dot(column, column, count);
      for (double[] earlier : basis) {
        Vectors.add(
            column,
            -Vectors.dot(column, earlier, count) / Vectors.dot(earlier, earlier, count),
            earlier,
            count + 1);
      }
      if (before == 0) {
        // It varies in older rows alone.
        kept.add(outputs.get(c - 1));
      } else if (c == 0 || !(Vectors.dot(column, column, count) < TOLERANCE * TOLERANCE * before)) {
        basis.add(column);
        if (c > 0) {
          kept.add(outputs.get(c - 1));
        }
      } else if (Math.abs(column[count]) > 10 * DATA_TOLERANCE * Math.sqrt(before / count)) {
        contradicted.add(outputs.get(c - 1));
      }
    }
    return kept;
  }

  private static List<Integer> withoutFunctions(double[][] rows, List<Integer> outputs) {
    List<Integer> kept = new ArrayList<>(outputs);
    for (int at = 0; at < kept.size(); at++) {
      int output = kept.get(at);
      double[][] sorted = rows.clone();
      Arrays.sort(sorted, Comparator.comparingDouble(row -> row[output]));
      kept.subList(at + 1, kept.size())
          .removeIf(
              other -> follows(sorted, output, other, 1) || follows(sorted, output, other, -1));
    }
    return kept;
  }

  private static boolean follows(double[][] sorted, int output, int other, int direction) {
    return IntStream.range(1, sorted.length)
        .allMatch(
            i -> {
              double change = direction * (sorted[i][other] - sorted[i - 1][other]);
              return sorted[i][output] == sorted[i - 1][output] ? change == 0 : change >= 0;
            });
  }
}
