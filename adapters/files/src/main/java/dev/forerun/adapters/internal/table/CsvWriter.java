package dev.forerun.adapters.internal.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.forerun.adapters.internal.io.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes CSV that is the same on every JDK and locale. Numbers are the shortest that read back
 * exactly, and text that a spreadsheet would run as a formula gets an apostrophe before it.
 *
 * <pre>{@code
 * CsvWriter.write(file, List.of("x", "y"), csv -> points.forEach(p -> csv.row(p.x(), p.y())));
 * }</pre>
 */
public final class CsvWriter {
  private final Appendable out;
  private final StringBuilder line = new StringBuilder();
  private final int width;
  private int cells;

  /** Writes the header now and each row as it ends. The caller flushes and closes. */
  public CsvWriter(Appendable out, List<String> header) {
    this.out = out;
    this.width = header.size();
    header.forEach(this::cell);
    endRow();
  }

  /** Replaces the file once every row is written, or not at all. */
  public static void write(Path file, List<String> header, Consumer<CsvWriter> rows) {
    AtomicFile.write(file, out -> rows.accept(new CsvWriter(out, header)));
  }

  /**
   * Whole numbers have no decimals. The others include NaN, Inf and -Inf, which R and pandas read.
   */
  public static String format(double number) {
    if (Math.abs(number) < 1e15 && number == Math.rint(number)) {
      return Long.toString((long) number);
    }
    if (Double.isInfinite(number)) {
      return number > 0 ? "Inf" : "-Inf";
    }
    return NumberOutput.toString(number, true).replace(".0E", "E").replace('E', 'e');
  }

  /** Adds the numbers to the row and ends it. */
  public void row(double... numbers) {
    cells(numbers).endRow();
  }

  public CsvWriter cells(double... numbers) {
    for (double number : numbers) {
      cell(number);
    }
    return this;
  }

  public CsvWriter cell(double number) {
    return add(format(number));
  }

  public CsvWriter cell(long number) {
    return add(Long.toString(number));
  }

  public CsvWriter cell(String text) {
    String safe = asText(text);
    boolean plain = safe.chars().noneMatch(c -> ",;\t\"\r\n#%".indexOf(c) >= 0);
    return add(plain ? safe : '"' + safe.replace("\"", "\"\"") + '"');
  }

  /** What a reader finds in the cell that this text was written to. */
  public static String asText(String text) {
    String start = text.stripLeading();
    boolean formula =
        (!start.isEmpty() && "=+-@\uFF1D\uFF0B\uFF0D\uFF20".indexOf(start.charAt(0)) >= 0)
            || text.startsWith("\t")
            || text.startsWith("\r");
    // Where the list separator is a semicolon or tab, a spreadsheet starts a new cell after it.
    return ((formula ? "'" : "") + text).replaceAll("([;\t][\" ]*)([=+@-])", "$1'$2");
  }

  private CsvWriter add(String cell) {
    line.append(cells++ == 0 ? "" : ",").append(cell);
    return this;
  }

  public void endRow() {
    if (cells != width) {
      throw new IllegalStateException("a row of " + cells + " cells under " + width + " names");
    }
    try {
      out.append(line.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    line.setLength(0);
    cells = 0;
  }
}
