package dev.forerun.adapters.internal.report;

import java.util.List;

/** Small multiples: charts in a grid, with one legend and caption, saved as one picture. */
public final class Panels extends Block {
  private static final int MAX_PANELS = 60;

  private final String title;
  private final List<Chart> charts;
  private final int omitted;
  private String caption = "";
  private final int columns;

  private final boolean triangle;

  private Panels(String title, List<Chart> all, int side) {
    this.title = title;
    charts = List.copyOf(all.subList(0, Math.min(all.size(), MAX_PANELS)));
    omitted = all.size() - charts.size();
    triangle = side > 0;
    columns =
        triangle
            ? side
            : charts.size() == 4 ? 2 : Math.min(charts.size(), charts.size() > 9 ? 4 : 3);
  }

  /** Each chart's title, which may be empty, heads its panel. The first 60 are shown. */
  public static Panels of(String title, List<Chart> charts) {
    return new Panels(title, charts, 0);
  }

  /** A lower triangle, given row by row: one chart, then two, and so on. */
  public static Panels triangle(String title, List<Chart> charts) {
    return new Panels(title, charts, (int) Math.sqrt(2.0 * Math.min(charts.size(), MAX_PANELS)));
  }

  public Panels caption(String text) {
    caption = text;
    return this;
  }

  @Override
  Json describe(double detail) {
    String note = omitted == 0 ? "" : " " + omitted + " more panels are left out.";
    return Json.object()
        .put("type", "chart")
        .put("title", title)
        .put("caption", caption + note)
        .put("wide", charts.size() > 1)
        .put("columns", Math.max(1, columns))
        .put("triangle", triangle)
        .put("panels", charts.stream().map(chart -> chart.describePanel(detail)).toList());
  }
}
