package dev.forerun.adapters.internal.table;

import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a table is laid out. Each delimiter is tried on the first lines, and the best fit wins. */
final class TableLayout {
  /** In order of preference. A single column counts as separated by tabs. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', ' ');

  private static final Comparator<TableLayout> FIT =
      Comparator.comparing(TableLayout::credibleNames)
          .thenComparing(TableLayout::isMostlyRows)
          .thenComparing(TableLayout::headerFits)
          .thenComparing(TableLayout::hasTabbedHeader)
          .thenComparingInt(layout -> layout.body.numbers())
          .thenComparingInt(TableLayout::tidiness);

  private final char delimiter;
  private final List<SampleLine> lines;
  private final Body body;
  private final HeaderSearch search;
  private final @Nullable SampleLine header;
  private final int expectedNames;
  private final List<SampleLine> rows;

  private TableLayout(char delimiter, List<SampleLine> lines, List<String> expected) {
    this.delimiter = delimiter;
    this.lines = lines;
    this.body = new Body(lines);
    this.search = new HeaderSearch(lines, body, delimiter);
    SampleLine found = search.find(expected).orElse(null);
    this.header = found;
    this.expectedNames = found == null ? 0 : found.matches(expected);
    this.rows =
        lines.stream()
            .filter(line -> !line.comment())
            .dropWhile(line -> found == null ? isTitle(line, body) : isHeading(line, found))
            .toList();
  }

  private static boolean isTitle(SampleLine line, Body body) {
    return Cells.isName(line.cell(0))
        && (line.numbers() == 0 ? line.width() > 0 : line.width() != body.width());
  }

  private static boolean isHeading(SampleLine line, SampleLine header) {
    return line.number() <= header.number() || HeaderSearch.isUnits(line);
  }

  static TableLayout of(TextWindow window, List<String> expected) throws IOException {
    List<TableLayout> tried = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      if (delimiter == '\t'
          || window.contains(delimiter)
          || (delimiter == ' ' && window.contains('\t'))) {
        tried.add(
            new TableLayout(delimiter, SampleLine.read(window.sample(), delimiter), expected));
      }
    }
    TableLayout best = Collections.max(tried, FIT);
    if (best.header == null && best.rows.isEmpty()) {
      throw new InputException(
          window.name() + " holds no table; give a header and rows of numbers");
    }
    return best;
  }

  /** Blanks find the word "time" in the heading "time in min" of any table. */
  private int credibleNames() {
    return delimiter == ' ' && !rows.isEmpty() && !isMostlyRows() ? 0 : expectedNames;
  }

  private boolean isMostlyRows() {
    long unread = rows.stream().filter(row -> row.numbers() == 0 && row.isText(0)).count();
    return body.numbers() > 0 && 2 * unread < rows.size();
  }

  private boolean headerFits() {
    if (header != null) {
      return search.namesEveryNumber(header);
    }
    boolean untitled = lines.stream().filter(line -> !line.comment()).count() == rows.size();
    return untitled && !(delimiter == ',' && body.looksLikeDecimalCommas());
  }

  /** Splitting at blanks too could only find more numbers in a remark such as "run 3". */
  private boolean hasTabbedHeader() {
    return delimiter == '\t' && header != null && header.width() > 1 && headerFits();
  }

  /** With numbers, the fewer other cells the better; with none, the more columns, but not words. */
  private int tidiness() {
    if (body.numbers() > 0) {
      return (int) -texts();
    }
    return header == null || delimiter == ' ' ? 0 : header.width();
  }

  private long texts() {
    return rows.stream()
        .mapToLong(row -> IntStream.range(0, row.width()).filter(row::isText).count())
        .sum();
  }

  char delimiter() {
    return delimiter;
  }

  /** The header's cells as written, for passing over it where it is repeated. */
  Optional<List<String>> header() {
    return Optional.ofNullable(header).map(SampleLine::cells);
  }

  /** The lines before this one are titles, the header and units. */
  long firstRowLine() {
    if (!rows.isEmpty()) {
      return rows.get(0).number();
    }
    return lines.get(lines.size() - 1).number() + 1;
  }

  /** A name for each cell of a row; empty for a cell to pass over, such as an index. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    if (header == null) {
      int unused = 0;
      while (unused < body.width() && isUnused(unused)) {
        names.add("");
        unused++;
      }
      int width = Math.max(1, body.width());
      IntStream.rangeClosed(1, width - unused).forEach(i -> names.add("column " + i));
      return names;
    }
    if (body.hasRowNames(header, delimiter)) {
      names.add("");
    }
    boolean afterAName = false;
    for (String name : header.cells()) {
      boolean unnamed = name.isEmpty() || name.matches("Unnamed: \\d+|\\.\\.\\.1");
      afterAName |= !unnamed;
      // Numbers under a merged heading, as replicates often are, must not vanish as an index does.
      boolean data = afterAName && isNumeric(names.size()) && !name.equals("Unnamed: 0");
      names.add(!unnamed ? name : data ? "column " + (names.size() + 1) : "");
    }
    return names;
  }

  private boolean isUnused(int column) {
    return (rows.size() > 1 || delimiter == '\t')
        && rows.stream().allMatch(row -> row.cell(column).isEmpty());
  }

  /** A row may stop short only of columns that hold no numbers, such as notes. */
  int leastCells() {
    int all = names().size();
    return rows.size() < 2 ? all : Math.min(all, body.numericColumns().length());
  }

  /** Whether the first cells are names, among which "total" is one like any other. */
  boolean hasNamedRows() {
    return !rows.isEmpty() && Cells.isName(rows.get(0).cell(0));
  }

  boolean isNumeric(int cell) {
    return body.numericColumns().get(cell);
  }

  DecimalMarks marks(int cells) {
    DecimalMarks marks = new DecimalMarks(delimiter, cells);
    for (SampleLine row : rows) {
      for (int cell = 0; cell < Math.min(cells, row.width()); cell++) {
        if (isNumeric(cell)) {
          marks.observe(cell, row.readings().get(cell));
        }
      }
    }
    return marks;
  }
}
