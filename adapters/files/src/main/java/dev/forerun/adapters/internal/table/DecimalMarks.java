package dev.forerun.adapters.internal.table;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.util.Arrays;

/**
 * Each column's decimal mark, learnt from cells that can be read only one way. A cell such as 1.234
 * follows its column, then the rest of the file, then the delimiter's convention, or is refused.
 */
final class DecimalMarks {
  private static final char UNKNOWN = '\uFFFF';

  private final char delimiter;
  private final char[] marks;
  private boolean anyPoint;
  private boolean anyComma;

  DecimalMarks(char delimiter, int columns) {
    this.delimiter = delimiter;
    this.marks = new char[columns];
    Arrays.fill(marks, UNKNOWN);
  }

  boolean knows(int column) {
    return marks[column] != UNKNOWN;
  }

  void observe(int column, Numeral.Reading reading) {
    if (!knows(column) && (reading == Numeral.Reading.POINT || reading == Numeral.Reading.COMMA)) {
      marks[column] = reading == Numeral.Reading.POINT ? '.' : ',';
      anyPoint |= reading == Numeral.Reading.POINT;
      anyComma |= reading == Numeral.Reading.COMMA;
    }
  }

  /** A finite number, or NaN for a missing one. The errors name no place. */
  double parse(byte[] bytes, int from, int to, int column) {
    double value = Numeral.parseSimple(bytes, from, to, marks[column]);
    if (Double.isFinite(value)) {
      return value;
    }
    String text = Cells.text(bytes, from, to);
    return Cells.isMissing(text) ? Double.NaN : parse(text, column);
  }

  private double parse(String text, int column) {
    Numeral.Reading reading = Numeral.readingOf(text);
    if (reading == Numeral.Reading.NOT_A_NUMBER) {
      throw new InputException(
          Text.quote(text)
              + " is not a number; write it like 12, 0.5 or 2e-8, with no unit, or as NA if it is missing");
    }
    observe(column, reading);
    if (reading == Numeral.Reading.EITHER && !knows(column)) {
      marks[column] = markByConvention(text);
    }
    char mark = marks[column];
    if (reading == (mark == '.' ? Numeral.Reading.COMMA : Numeral.Reading.POINT)) {
      throw new InputException(
          "%s does not fit this column's decimal %s; use one decimal mark throughout"
              .formatted(Text.quote(text), mark == '.' ? "points" : "commas"));
    }
    double value = Numeral.parse(text, mark);
    if (Double.isInfinite(value)) {
      throw new InputException(Text.quote(text) + " is too large; keep it below 1e308");
    }
    return value;
  }

  private char markByConvention(String text) {
    if (anyPoint != anyComma) {
      return anyPoint ? '.' : ',';
    }
    char usual = delimiter == ';' ? ',' : '.';
    if (!anyPoint && text.indexOf(usual) >= 0) {
      return usual;
    }
    throw new InputException(
        "%s could have decimals or thousands; write %s for thousands, or %s0 for decimals"
            .formatted(Text.quote(text), text.replaceAll("[.,]", ""), text));
  }
}
