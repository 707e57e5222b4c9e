package dev.forerun.core.lineage.internal.events;

import java.util.stream.DoubleStream;

/**
 * The times of a timeline. The step is a power of two, so the grid of a longer span is part of the
 * grid of any span within it, and a stream of unknown length can thin its record as it goes.
 */
public final class TimeGrid {
  private static final int MOST_STEPS = 256;

  private TimeGrid() {}

  static double step(double span) {
    double least = Math.max(span / MOST_STEPS, Double.MIN_NORMAL);
    double step = Math.scalb(1.0, Math.getExponent(least));
    return step < least ? 2 * step : step;
  }

  static double ceiling(double time, double step) {
    return Math.ceil(time / step) * step + 0.0;
  }

  /** From the grid's last time that is not after {@code first}, to {@code last} itself. */
  public static double[] covering(double first, double last) {
    if (first >= last) {
      return new double[] {last + 0.0};
    }
    double step = step(last - first);
    double start = Math.floor(first / step) * step;
    return DoubleStream.concat(
            DoubleStream.iterate(0, i -> start + i * step < last, i -> i + 1)
                .map(i -> start + i * step),
            DoubleStream.of(last + 0.0))
        .distinct()
        .toArray();
  }
}
