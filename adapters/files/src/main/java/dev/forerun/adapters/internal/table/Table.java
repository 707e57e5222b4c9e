package dev.forerun.adapters.internal.table;

import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A whole table in memory, read by {@link TableReader}. Rows and columns count from 0. */
public final class Table {
  private final Columns columns;
  private final CellStore cells;
  private final long[] lines;

  private Table(TableReader reader) {
    columns = reader.namedColumns();
    cells = new CellStore(columns.table());
    LongStream.Builder rowLines = LongStream.builder();
    while (reader.advance(false)) {
      reader.copyRowTo(cells);
      rowLines.add(reader.line());
    }
    lines = rowLines.build().toArray();
    if (reader.cutOffLine().isPresent()) {
      throw columns.error(
          reader.cutOffLine().getAsLong(), "the compressed file breaks off here; copy it again");
    }
    if (lines.length == 0 || columns.names().isEmpty()) {
      throw new InputException(columns.table() + " has a header but no rows; add the data");
    }
  }

  /**
   * A table with at least one row. Any column names that the caller expects help to tell the header
   * from a title.
   */
  public static Table read(Path file, String... expectedColumns) {
    try (TableReader reader = TableReader.open(file, expectedColumns)) {
      return new Table(reader);
    }
  }

  /** What messages call the file. */
  public String name() {
    return columns.table();
  }

  public boolean hasHeader() {
    return columns.hasHeader();
  }

  /** Without unnamed index columns. With no header, they are "column 1", "column 2" and so on. */
  public List<String> columns() {
    return columns.names();
  }

  /** The column with one of these names. Case, gaps and a unit in brackets matter only in a tie. */
  public OptionalInt findColumn(String... spellings) {
    return columns.find(spellings);
  }

  public int column(String... spellings) {
    return columns.require(spellings);
  }

  public int rows() {
    return lines.length;
  }

  public String text(int row, int column) {
    int cell = cell(row, column);
    return Cells.text(cells.bytes(), cells.start(cell), cells.end(cell));
  }

  public boolean isMissing(int row, int column) {
    return Cells.isMissing(text(row, column));
  }

  /** Whether any cell of the column is a number. A column of dates or notes has none. */
  public boolean hasNumbers(int column) {
    return IntStream.range(0, rows()).anyMatch(row -> Numeral.isNumber(text(row, column)));
  }

  /** NaN for an empty or NA cell. */
  public double numberOrNaN(int row, int column) {
    int cell = cell(row, column);
    return columns.numberOrNaN(
        cells.bytes(), cells.start(cell), cells.end(cell), column, lines[row]);
  }

  /** Finite. A missing value is an error. */
  public double number(int row, int column) {
    return columns.present(numberOrNaN(row, column), column, lines[row]);
  }

  /** 3.0 and 1e3 are whole numbers too. */
  public long wholeNumber(int row, int column) {
    return columns.whole(number(row, column), column, lines[row]);
  }

  public double[] numbersOrNaN(int column) {
    return IntStream.range(0, rows()).mapToDouble(row -> numberOrNaN(row, column)).toArray();
  }

  /**
   * The numbers of a table that is one row or one column, with NaN for the missing ones. Columns of
   * remarks before or after them are passed over.
   */
  public double[] numberList() {
    int first = 0;
    int last = columns().size() - 1;
    while (first < last && holdsRemarks(first)) {
      first++;
    }
    while (first < last && holdsRemarks(last)) {
      last--;
    }
    if (first == last) {
      return numbersOrNaN(first);
    }
    if (rows() > 1) {
      throw new InputException(
          "%s has %s rows and %s columns; give one row or one column, with a point for decimals"
              .formatted(name(), rows(), columns().size()));
    }
    return IntStream.rangeClosed(first, last)
        .mapToDouble(column -> numberOrNaN(0, column))
        .toArray();
  }

  /** Words with no digit among them; "5 mM" is a mistake and not a remark. */
  private boolean holdsRemarks(int column) {
    return hasHeader()
        && IntStream.range(0, rows()).anyMatch(row -> Cells.isName(text(row, column)))
        && IntStream.range(0, rows())
            .allMatch(row -> text(row, column).chars().noneMatch(Character::isDigit));
  }

  /** An error at a row. The message gives the cause, a semicolon, and the mend. */
  public InputException error(int row, String message) {
    return columns.error(lines[row], message);
  }

  public InputException error(int row, int column, String message) {
    return columns.error(lines[row], column, message);
  }

  private int cell(int row, int column) {
    int width = columns().size();
    return Objects.checkIndex(row, rows()) * width + Objects.checkIndex(column, width);
  }
}
