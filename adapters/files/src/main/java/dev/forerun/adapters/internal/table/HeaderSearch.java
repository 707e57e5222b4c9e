package dev.forerun.adapters.internal.table;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Picks the header from the lines above the first sure row: titles, comments, units and all. */
final class HeaderSearch {
  private final List<SampleLine> lines;
  private final List<SampleLine> above;
  private final Body body;
  private final char delimiter;

  HeaderSearch(List<SampleLine> lines, Body body, char delimiter) {
    this.lines = lines;
    this.body = body;
    this.delimiter = delimiter;
    this.above = lines.stream().takeWhile(line -> !body.isRow(line)).toList();
  }

  Optional<SampleLine> find(List<String> expected) {
    return withExpectedNames(expected)
        .or(this::pandasNumbers)
        .or(() -> fullestLineOfNames().filter(this::namesEveryNumber))
        .or(this::nameThenNumbers)
        .or(this::commented)
        .or(() -> fullestLineOfNames().filter(line -> delimiter != ' ' && line.names() > 1));
  }

  private Optional<SampleLine> withExpectedNames(List<String> expected) {
    return last(
        above.stream()
            .filter(line -> line.matches(expected) > 0 && line.width() >= body.width() - 1)
            .toList(),
        Comparator.comparing((SampleLine line) -> !line.comment())
            .thenComparingInt(line -> line.matches(expected)));
  }

  /** pandas heads unnamed columns 0, 1, 2 after an unnamed index. */
  private Optional<SampleLine> pandasNumbers() {
    if (lines.size() < 2 || !lines.get(1).cell(0).equals("0")) {
      return Optional.empty();
    }
    SampleLine first = lines.get(0);
    boolean numbered =
        IntStream.range(1, first.width()).allMatch(i -> first.cell(i).equals("" + (i - 1)));
    return Optional.of(first)
        .filter(line -> numbered && line.width() > 1 && line.cell(0).isEmpty());
  }

  private Optional<SampleLine> fullestLineOfNames() {
    List<SampleLine> names =
        above.stream()
            .takeWhile(line -> body.width() > 0 || line.number() <= firstFullLine())
            .filter(line -> !line.comment() && line.numbers() == 0 && line.names() > 0)
            .toList();
    if (body.width() == 1 && names.size() > 1) {
      SampleLine upper = names.get(names.size() - 2);
      // One word is no title, so the text just below it is a mistyped value and not the header.
      boolean adjacent = upper.number() + 1 == names.get(names.size() - 1).number();
      if (adjacent && upper.cell(0).matches("(?U)\\w+")) {
        return Optional.of(upper);
      }
    }
    return last(
        names,
        Comparator.comparing(this::namesEveryNumber)
            .thenComparing(line -> !isUnits(line))
            .thenComparingInt(line -> Math.min(line.names(), Math.max(2, body.width() - 1))));
  }

  /** In a table with no numbers at all, every row looks like a header; the first one is. */
  private long firstFullLine() {
    return lines.stream()
        .filter(line -> !line.comment())
        .max(Comparator.comparingInt(SampleLine::width))
        .map(SampleLine::number)
        .orElse(0L);
  }

  /** A header such as time,1,2,3. */
  private Optional<SampleLine> nameThenNumbers() {
    return lastAbove()
        .filter(line -> delimiter != ' ' && !line.comment() && line.width() == body.width())
        .filter(line -> body.numericColumns().get(0) && Cells.isName(line.cell(0)));
  }

  /** NumPy writes its header as a comment. */
  private Optional<SampleLine> commented() {
    return lastAbove()
        .filter(line -> line.comment() && body.width() > 1)
        .filter(line -> line.width() == body.width() && line.names() == line.width());
  }

  private Optional<SampleLine> lastAbove() {
    return above.isEmpty() ? Optional.empty() : Optional.of(above.get(above.size() - 1));
  }

  /** Whether each column of numbers has a name over it, an index column apart. */
  boolean namesEveryNumber(SampleLine header) {
    if (body.hasRowNames(header, delimiter)) {
      return true;
    }
    if (delimiter == ' ' && body.width() > 0) {
      return header.width() == body.width();
    }
    int index = body.numericColumns().nextSetBit(0);
    return header.width() >= body.width()
        && body.numericColumns().stream().allMatch(i -> i == index || !header.cell(i).isEmpty());
  }

  /** A line such as (s),(mM),- in which a dash stands for no unit. */
  static boolean isUnits(SampleLine line) {
    String unit = line.width() > 1 ? "|-+|\\(.*\\)|\\[.*]" : "\\(.*\\)|\\[.*]";
    return line.width() > 0 && line.cells().stream().allMatch(cell -> cell.matches(unit));
  }

  /** The greatest, and the last of equals. */
  private static Optional<SampleLine> last(List<SampleLine> lines, Comparator<SampleLine> order) {
    return lines.stream().max(order.thenComparingLong(SampleLine::number));
  }
}
