package dev.forerun.adapters.internal.table;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.util.List;

/** Judges the splitter's current line: whether it is a row, and whether it is a whole one. */
final class RowShape {
  private final TableLayout layout;
  private final Splitter line;
  private final Columns columns;
  private final List<String> header;
  private final long firstRowLine;
  private final int leastCells;
  private final int mostCells;
  private final boolean hasNamedRows;

  RowShape(TableLayout layout, Splitter line, Columns columns) {
    this.layout = layout;
    this.line = line;
    this.columns = columns;
    header = layout.header().orElse(List.of());
    firstRowLine = layout.firstRowLine();
    leastCells = layout.leastCells();
    mostCells = layout.names().size();
    hasNamedRows = layout.hasNamedRows();
  }

  boolean isRow() {
    return line.line() >= firstRowLine
        && !line.isComment()
        && !line.isBlankLine()
        && !repeatsHeader();
  }

  /** Files joined together repeat their header. */
  private boolean repeatsHeader() {
    if (header.isEmpty() || !line.mayStartWithLetter(header.size() - 1)) {
      return false;
    }
    for (int cell = 0; cell < header.size(); cell++) {
      if (!line.text(cell).equals(header.get(cell))) {
        return false;
      }
    }
    return true;
  }

  /** For a last line with no line end: whether it stops short, or in the middle of a number. */
  boolean looksCut() {
    int last = line.count() - 1;
    String text = line.text(last);
    return line.hasOpenQuote()
        || line.count() < leastCells
        || (layout.isNumeric(last) && text.matches("[-+]?([\\d.,]+[eE][-+]?|[.,]|\\d+,)?"))
        || (text.isEmpty() && last < leastCells);
  }

  void check() {
    if (line.hasOpenQuote()) {
      throw error("a quotation mark is opened and never closed; close or remove it");
    }
    if (line.count() < leastCells) {
      throw error(
          ("the row has %s of %s cells; complete it, with NA for a missing value,"
                  + " or start it with # if it is a note")
              .formatted(line.count(), mostCells));
    }
    if (line.count() > mostCells && line.filledCount() > mostCells) {
      String mend =
          layout.delimiter() == ','
              ? "write decimals with a point, put text with commas in quotes, and name every column"
              : "remove the extra cells, or name every column";
      throw error(
          "the row has %s cells, not %s; %s".formatted(line.filledCount(), mostCells, mend));
    }
    if (!hasNamedRows && line.mayStartWithLetter(0) && Cells.isSummaryLabel(line.text(0))) {
      throw error(
          "the row %s seems to sum up the others; remove it, or start it with #"
              .formatted(Text.quote(line.text(0))));
    }
  }

  private InputException error(String message) {
    return columns.error(line.line(), message);
  }
}
