package dev.forerun.adapters.internal.report;

import dev.forerun.core.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows under a header. The first 500 are shown, and the caption counts the rest. */
public final class ReportTable extends Block {
  private static final int MAX_ROWS = 500;

  private final String title;
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private long size;
  private String caption = "";

  private ReportTable(String title, List<String> header) {
    this.title = title;
    this.header = header;
  }

  public static ReportTable of(String title, String... header) {
    return new ReportTable(title, List.of(header));
  }

  /** Adds a row of text and numbers. Doubles get four digits, and integers all of theirs. */
  public ReportTable row(Object... cells) {
    if (cells.length != header.size()) {
      throw new IllegalArgumentException(cells.length + " cells under the header " + header);
    }
    if (size++ < MAX_ROWS) {
      rows.add(Arrays.stream(cells).map(ReportTable::text).toList());
    }
    return this;
  }

  public ReportTable caption(String text) {
    caption = text;
    return this;
  }

  private static String text(Object cell) {
    if (cell instanceof Integer || cell instanceof Long) {
      return Numbers.count(((Number) cell).longValue());
    }
    return cell instanceof Number number
        ? Numbers.digits(number.doubleValue(), 4)
        : cell.toString();
  }

  @Override
  Json describe(double detail) {
    int shown = Math.min(rows.size(), Math.max(20, (int) (MAX_ROWS * detail)));
    String note =
        shown == size ? "" : " " + Numbers.count(size - shown) + " more rows are left out.";
    return Json.object()
        .put("type", "table")
        .put("title", title)
        .put("caption", caption + note)
        .put("header", header)
        .put("rows", rows.subList(0, shown));
  }
}
