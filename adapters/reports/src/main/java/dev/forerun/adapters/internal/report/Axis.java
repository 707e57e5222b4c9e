package dev.forerun.adapters.internal.report;

import java.util.List;

/** A labelled axis, or a heat map's colour scale. It covers the data unless given a range. */
public final class Axis {
  private enum Scale {
    LINEAR,
    INTEGER,
    LOG,
    CATEGORIES
  }

  private final String label;
  private final Scale scale;
  private final List<String> categories;
  private final double min;
  private final double max;

  private Axis(String label, Scale scale, List<String> categories, double min, double max) {
    if (label.isBlank()) {
      throw new IllegalArgumentException("an axis needs a label");
    }
    this.label = label;
    this.scale = scale;
    this.categories = List.copyOf(categories);
    this.min = min;
    this.max = max;
  }

  public static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR, List.of(), Double.NaN, Double.NaN);
  }

  /** A linear axis with ticks at whole numbers only. */
  public static Axis integer(String label) {
    return new Axis(label, Scale.INTEGER, List.of(), Double.NaN, Double.NaN);
  }

  /** A logarithmic axis, good for any positive double. Zero and less are left out. */
  public static Axis log(String label) {
    return new Axis(label, Scale.LOG, List.of(), Double.NaN, Double.NaN);
  }

  /** An axis of names, which stand at 0, 1, 2 and so on. */
  public static Axis categories(String label, List<String> names) {
    return new Axis(label, Scale.CATEGORIES, names, Double.NaN, Double.NaN);
  }

  public Axis from(double low) {
    return range(low, max);
  }

  public Axis range(double low, double high) {
    return new Axis(label, scale, categories, low, high);
  }

  boolean isLog() {
    return scale == Scale.LOG;
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (value > 0 || !isLog());
  }

  Json describe() {
    return Json.object()
        .put("label", label)
        .put("scale", scale)
        .put("categories", categories)
        .put("min", min)
        .put("max", max);
  }
}
