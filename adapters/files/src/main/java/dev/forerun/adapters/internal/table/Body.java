package dev.forerun.adapters.internal.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the sample lines with numbers in them have in common. */
final class Body {
  private final List<SampleLine> rows;
  private final BitSet numeric = new BitSet();
  private final int width;

  Body(List<SampleLine> lines) {
    rows = lines.stream().filter(line -> !line.comment() && line.numbers() > 0).toList();
    width = commonestWidth(rows);
    int widest = rows.stream().mapToInt(SampleLine::width).max().orElse(0);
    int[] numbers = new int[widest];
    int[] texts = new int[widest];
    for (SampleLine row : rows) {
      for (int column = 0; column < row.width(); column++) {
        numbers[column] += row.isNumber(column) ? 1 : 0;
        texts[column] += row.isText(column) ? 1 : 0;
      }
    }
    for (int column = 0; column < widest; column++) {
      numeric.set(column, numbers[column] > 0 && numbers[column] >= texts[column]);
    }
  }

  private static int commonestWidth(List<SampleLine> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int commonest = 0;
    for (SampleLine row : rows) {
      int count = counts.merge(row.width(), 1, Integer::sum);
      int most = counts.getOrDefault(commonest, 0);
      commonest =
          count > most || (count == most && row.width() > commonest) ? row.width() : commonest;
    }
    return commonest;
  }

  /** The commonest width, not counting empty cells at the end. */
  int width() {
    return width;
  }

  BitSet numericColumns() {
    return numeric;
  }

  int numbers() {
    return rows.stream().mapToInt(SampleLine::numbers).sum();
  }

  /** Whether this is surely a row, and not a line above the header such as "Seed,42". */
  boolean isRow(SampleLine line) {
    if (line.comment() || line.numbers() == 0 || line.width() < width) {
      return false;
    }
    return numeric.stream().limit(width).noneMatch(line::isText);
  }

  /** R leaves the column of row names out of the header, and numbers or quotes its cells. */
  boolean hasRowNames(SampleLine header, char delimiter) {
    List<SampleLine> below = rows.stream().filter(row -> row.number() > header.number()).toList();
    if (header.width() != width - 1 || header.cell(0).isEmpty() || below.isEmpty()) {
      return false;
    }
    boolean counted = delimiter != ',';
    int first = delimiter == ' ' && below.get(0).cell(0).equals("0") ? 0 : 1;
    for (int i = 0; i < below.size(); i++) {
      counted &= below.get(i).cell(0).equals(Integer.toString(first + i));
    }
    return counted
        || below.stream().allMatch(row -> row.onlyFirstQuoted() && !row.cell(0).contains(","));
  }

  /** Lines such as 0,0244: no count has a leading zero, so the comma is a decimal mark. */
  boolean looksLikeDecimalCommas() {
    return width == 2
        && rows.stream().allMatch(row -> String.join(",", row.cells()).matches("-?\\d+(,\\d+)?"))
        && rows.stream().anyMatch(row -> row.cell(1).matches("0\\d+"));
  }
}
