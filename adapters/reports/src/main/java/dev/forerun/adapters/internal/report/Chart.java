package dev.forerun.adapters.internal.report;

import java.util.ArrayList;
import java.util.List;

/** One pair of axes and what is drawn between them. Charts stand two abreast unless wide. */
public final class Chart extends Block {
  private final String title;
  private final Axis x;
  private final Axis y;
  private final List<Layer> layers = new ArrayList<>();
  private String caption = "";
  private boolean wide;
  private boolean equalAspect;

  private Chart(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  public static Chart of(String title, Axis x, Axis y) {
    return new Chart(title, x, y);
  }

  /** Draws a series over the earlier ones. A long one is thinned, keeping its extremes. */
  public Chart add(Series series) {
    return add(series.between(x, y));
  }

  Chart add(Layer layer) {
    layers.add(layer);
    return this;
  }

  /**
   * Draws a heat map and its colour scale. The cell centred on {@code (xs[i], ys[j])} shows {@code
   * values[j][i]}; NaN leaves it empty.
   */
  public Chart heatMap(Axis colour, double[] xs, double[] ys, double[][] values) {
    return add(HeatMap.of(colour, xs, ys, values));
  }

  /** Says how to read the chart. */
  public Chart caption(String text) {
    caption = text;
    return this;
  }

  /** Takes the page's whole width. */
  public Chart wide() {
    wide = true;
    return this;
  }

  /** Gives a unit the same length on both axes, for maps and trajectories. */
  public Chart equalAspect() {
    equalAspect = true;
    return this;
  }

  @Override
  Json describe(double detail) {
    return Json.object()
        .put("type", "chart")
        .put("title", title)
        .put("caption", caption)
        .put("wide", wide)
        .put("columns", 1)
        .put("panels", List.of(describePanel(detail).put("title", "")));
  }

  Json describePanel(double detail) {
    return Json.object()
        .put("title", title)
        .put("x", x.describe())
        .put("y", y.describe())
        .put("equal_aspect", equalAspect)
        .put("layers", layers.stream().map(layer -> layer.describe(detail)).toList());
  }
}
