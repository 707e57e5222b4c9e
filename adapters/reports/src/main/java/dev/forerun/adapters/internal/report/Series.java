package dev.forerun.adapters.internal.report;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Data for a chart, of any length. Series of one name share a colour and a legend entry; an empty
 * name has no entry. NaN leaves a gap. The arrays are read when the series is added to a chart.
 */
public final class Series {
  private enum Kind {
    LINE,
    STEPS,
    BAND,
    POINTS,
    ERROR_BARS,
    BARS,
    HISTOGRAM,
    HORIZONTALS,
    SPANS
  }

  private enum Style {
    DASHED,
    FAINT,
    NEUTRAL,
    MARKED
  }

  private static final int MAX_POINTS = 2000;

  private final Kind kind;
  private final String name;
  private final double[][] columns;
  private final Set<Style> styles = EnumSet.noneOf(Style.class);
  private int colour = -1;

  private Series(Kind kind, String name, double[]... columns) {
    for (double[] column : columns) {
      if (column.length != columns[0].length) {
        throw new IllegalArgumentException("the arrays of series '" + name + "' differ in length");
      }
    }
    this.kind = kind;
    this.name = name;
    this.columns = columns;
  }

  /** Points joined in the order given: a curve, or a trajectory in the plane. */
  public static Series line(String name, double[] x, double[] y) {
    return new Series(Kind.LINE, name, x, y);
  }

  /** Each value holds until the next x. */
  public static Series steps(String name, double[] x, double[] y) {
    return new Series(Kind.STEPS, name, x, y);
  }

  /** An error band. On a log axis, a lower edge of zero or less reaches the chart's bottom. */
  public static Series band(String name, double[] x, double[] low, double[] high) {
    return new Series(Kind.BAND, name, x, low, high);
  }

  public static Series points(String name, double[] x, double[] y) {
    return new Series(Kind.POINTS, name, x, y);
  }

  /** Points, each with a whisker from low to high. */
  public static Series errorBars(String name, double[] x, double[] y, double[] low, double[] high) {
    return new Series(Kind.ERROR_BARS, name, x, y, low, high);
  }

  /** Bars centred on x. Several series stand side by side. */
  public static Series bars(String name, double[] x, double[] heights) {
    return new Series(Kind.BARS, name, x, heights);
  }

  /** Adjoining bins, with one edge more than heights. */
  public static Series histogram(String name, double[] edges, double[] heights) {
    double[] closed = Arrays.copyOf(heights, heights.length + 1);
    closed[heights.length] = heights.length == 0 ? Double.NaN : heights[heights.length - 1];
    return new Series(Kind.HISTOGRAM, name, edges, closed);
  }

  /** Marks levels on the y axis with lines across the chart. */
  public static Series horizontals(String name, double... y) {
    return new Series(Kind.HORIZONTALS, name, y);
  }

  /** Shades stretches of the x axis, given in rising order. */
  public static Series spans(String name, double[] from, double[] to) {
    return new Series(Kind.SPANS, name, from, to);
  }

  public Series dashed() {
    return with(Style.DASHED);
  }

  /** Thin and translucent, for one of many sample paths. */
  public Series faint() {
    return with(Style.FAINT);
  }

  /** Dark grey, for a reference: a prior, the data, an exact value. */
  public Series neutral() {
    return with(Style.NEUTRAL);
  }

  /** A line with a dot at each point. */
  public Series marked() {
    return with(Style.MARKED);
  }

  /** Takes this place in the palette, from 0, to keep one colour across charts. */
  public Series colour(int index) {
    colour = index;
    return this;
  }

  private Series with(Style style) {
    styles.add(style);
    return this;
  }

  /** A thinned copy, which does not hold on to the caller's arrays. */
  Layer between(Axis x, Axis y) {
    Series kept = new Series(kind, name, thin(x, y, MAX_POINTS));
    kept.styles.addAll(styles);
    kept.colour = colour;
    return detail -> kept.describe(x, y, detail);
  }

  private Json describe(Axis x, Axis y, double detail) {
    return Json.object()
        .put("kind", kind)
        .put("name", name)
        .put("styles", List.copyOf(styles))
        .put("colour", colour)
        .put("columns", List.of(thin(x, y, (int) (MAX_POINTS * detail))));
  }

  private double[][] thin(Axis x, Axis y, int limit) {
    return switch (kind) {
      case POINTS, HORIZONTALS -> Thinning.cloud(columns, limit);
      case SPANS -> Thinning.spans(columns[0], columns[1], limit);
      case LINE, STEPS, BAND, ERROR_BARS, BARS, HISTOGRAM -> Thinning.curve(columns, x, y, limit);
    };
  }
}
