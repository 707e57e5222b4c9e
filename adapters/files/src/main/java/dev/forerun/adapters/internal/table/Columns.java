package dev.forerun.adapters.internal.table;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table's named columns, and the reading of one cell of them. */
final class Columns {
  private static final List<BiPredicate<String, String>> MATCHES =
      List.of(
          String::equals,
          String::equalsIgnoreCase,
          (a, b) -> Cells.looseName(a).equals(Cells.looseName(b)));
  private static final double LARGEST_EXACT = 0x1p53;

  private final String table;
  private final boolean hasHeader;
  private final List<String> names;
  private final int[] cells;
  private final DecimalMarks marks;

  Columns(String table, TableLayout layout) {
    List<String> all = layout.names();
    this.table = table;
    this.hasHeader = layout.header().isPresent();
    this.cells = IntStream.range(0, all.size()).filter(i -> !all.get(i).isEmpty()).toArray();
    this.names = IntStream.of(cells).mapToObj(all::get).toList();
    this.marks = layout.marks(all.size());
  }

  String table() {
    return table;
  }

  boolean hasHeader() {
    return hasHeader;
  }

  List<String> names() {
    return names;
  }

  /** A column's place in a line, where unnamed columns count too. */
  int cellOf(int column) {
    return cells[column];
  }

  OptionalInt find(String... spellings) {
    for (BiPredicate<String, String> match : hasHeader ? MATCHES : MATCHES.subList(0, 0)) {
      for (String wanted : spellings) {
        int[] found =
            IntStream.range(0, names.size())
                .filter(i -> match.test(names.get(i), wanted))
                .toArray();
        if (found.length > 1) {
          throw new InputException(
              "%s: the columns %s and %s could both be %s; rename or remove one"
                  .formatted(
                      table,
                      Text.quote(names.get(found[0])),
                      Text.quote(names.get(found[1])),
                      Text.quote(wanted)));
        }
        if (found.length == 1) {
          return OptionalInt.of(found[0]);
        }
      }
    }
    return OptionalInt.empty();
  }

  int require(String... spellings) {
    return find(spellings).orElseThrow(() -> absent(spellings[0]));
  }

  private InputException absent(String name) {
    String mend = "add a first line that names the columns";
    if (hasHeader) {
      mend =
          Spelling.nearest(name, names)
                  .map(near -> "rename " + Text.quote(near) + " or add it")
                  .orElse("add it")
              + " (the header has "
              + names.stream().limit(20).map(Text::quote).collect(Collectors.joining(", "))
              + ")";
    }
    return new InputException(table + ": there is no column " + Text.quote(name) + "; " + mend);
  }

  /** Lets a later cell settle how an earlier 1.234 is read. */
  void learnFrom(byte[] bytes, int from, int to, int column) {
    int cell = cells[column];
    if (!marks.knows(cell) && Double.isNaN(Numeral.parseSimple(bytes, from, to, '\0'))) {
      marks.observe(cell, Numeral.readingOf(Cells.text(bytes, from, to)));
    }
  }

  double numberOrNaN(byte[] bytes, int from, int to, int column, long line) {
    try {
      return marks.parse(bytes, from, to, cells[column]);
    } catch (InputException e) {
      throw error(line, column, String.valueOf(e.getMessage()));
    }
  }

  double present(double value, int column, long line) {
    if (Double.isNaN(value)) {
      throw error(line, column, "the value is missing; give a number, or remove the row");
    }
    return value;
  }

  long whole(double value, int column, long line) {
    if (value != Math.rint(value)) {
      throw error(line, column, value + " is not a whole number; give one");
    }
    if (Math.abs(value) >= LARGEST_EXACT) {
      throw error(line, column, value + " is too large to count exactly; keep it below 9e15");
    }
    return (long) value;
  }

  InputException error(long line, String message) {
    return new InputException(table + ", line " + line + ": " + message);
  }

  InputException error(long line, int column, String message) {
    String name = hasHeader ? "column " + Text.quote(names.get(column)) : names.get(column);
    return error(line, name + ": " + message);
  }
}
