package dev.forerun.adapters.internal.table;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.core.model.InputException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * Reads a table row by row, in constant memory, however it was saved. Every fault in it is an
 * {@link InputException} that names the file and line. {@link Table} reads a whole one.
 *
 * <pre>{@code
 * try (TableReader rows = TableReader.open(file, "time", "deaths")) {
 *   int time = rows.column("time");
 *   while (rows.next()) {
 *     use(rows.number(time));
 *   }
 *   rows.cutOffLine().ifPresent(line -> warn(...));
 * }
 * }</pre>
 */
public final class TableReader implements AutoCloseable {
  private final InputStream source;
  private final TextWindow window;
  private final TableLayout layout;
  private final Splitter splitter;
  private final Columns columns;
  private final RowShape shape;
  private long cutOffLine;

  private TableReader(InputStream source, String name, boolean live, List<String> expected)
      throws IOException {
    this.source = source;
    window = new TextWindow(TableBytes.unwrap(source, name, expected), name);
    window.readSample(live);
    layout = TableLayout.of(window, expected);
    splitter = new Splitter(window, layout.delimiter());
    columns = new Columns(name, layout);
    shape = new RowShape(layout, splitter, columns);
  }

  /** Any column names that the caller expects help to tell the header from a title. */
  public static TableReader open(Path file, String... expectedColumns) {
    if (!Files.exists(file)) {
      throw FileProblem.missing(file);
    }
    try {
      // Unlike a channel, this stream survives an interrupt and can be asked about a named pipe.
      InputStream in = new FileInputStream(file.toFile());
      return open(in, FileProblem.shown(file), !Files.isRegularFile(file), expectedColumns);
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  /**
   * Reads a live stream, such as standard input or a {@link GrowingFile}. It waits for the header
   * and the first row, and for no more. Closing the reader closes the stream.
   */
  public static TableReader open(InputStream in, String name, String... expectedColumns) {
    return open(in, name, true, expectedColumns);
  }

  private static TableReader open(InputStream in, String name, boolean live, String[] expected) {
    try {
      return new TableReader(in, name, live, List.of(expected));
    } catch (IOException e) {
      close(in);
      throw unreadable(name, e);
    } catch (InputException e) {
      close(in);
      throw e;
    }
  }

  private static InputException unreadable(String name, IOException cause) {
    return new InputException(
        "cannot read %s: %s; check that the file is whole"
            .formatted(name, FileProblem.reason(cause)),
        cause);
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

  /** Moves to the next row, waiting for it if need be. False at the end, or at a cut-off line. */
  public boolean next() {
    return advance(true);
  }

  /** As {@link #next}; where {@code mayBeCut} is false, a short last line is an ordinary error. */
  boolean advance(boolean mayBeCut) {
    try {
      do {
        if (!splitter.next()) {
          cutOffLine = window.isTruncated() && cutOffLine == 0 ? splitter.nextLine() : cutOffLine;
          return false;
        }
      } while (!shape.isRow());
    } catch (IOException e) {
      throw unreadable(columns.table(), e);
    }
    if (!splitter.isTerminated() && (window.isTruncated() || (mayBeCut && shape.looksCut()))) {
      cutOffLine = splitter.line();
      return false;
    }
    shape.check();
    return true;
  }

  /** The current row's line in the file, or its row in the sheet, from 1. */
  public long line() {
    return splitter.line();
  }

  /**
   * False for a last row with all its cells but no line end. In a saved file that is ordinary; in a
   * stream its last number may have lost digits.
   */
  public boolean hasLineEnd() {
    return splitter.isTerminated();
  }

  /** After the last row: the line at which the input broke off, which was not returned. */
  public OptionalLong cutOffLine() {
    return cutOffLine == 0 ? OptionalLong.empty() : OptionalLong.of(cutOffLine);
  }

  /** Finite. A missing value is an error. */
  public double number(int column) {
    return columns.present(numberOrNaN(column), column, line());
  }

  /** NaN for an empty or NA cell. */
  public double numberOrNaN(int column) {
    int cell = columns.cellOf(column);
    return columns.numberOrNaN(
        window.bytes, splitter.start(cell), splitter.end(cell), column, line());
  }

  /** 3.0 and 1e3 are whole numbers too. */
  public long wholeNumber(int column) {
    return columns.whole(number(column), column, line());
  }

  public String text(int column) {
    return splitter.text(columns.cellOf(column));
  }

  /** An error at the current row. The message gives the cause, a semicolon, and the mend. */
  public InputException error(String message) {
    return columns.error(line(), message);
  }

  /** An error at an earlier row. It can be made after the reader has been closed. */
  public InputException errorAt(long line, String message) {
    return columns.error(line, message);
  }

  public InputException error(int column, String message) {
    return columns.error(line(), column, message);
  }

  Columns namedColumns() {
    return columns;
  }

  void copyRowTo(CellStore store) {
    for (int column = 0; column < columns.names().size(); column++) {
      int cell = columns.cellOf(column);
      store.add(window.bytes, splitter.start(cell), splitter.end(cell));
      if (layout.isNumeric(cell)) {
        columns.learnFrom(window.bytes, splitter.start(cell), splitter.end(cell), column);
      }
    }
  }

  @Override
  public void close() {
    close(source);
  }

  private static void close(InputStream in) {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
