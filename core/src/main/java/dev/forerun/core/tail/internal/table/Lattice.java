package dev.forerun.core.tail.internal.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values offset + k * span for whole k. A span of 0 stands for the one value. */
public record Lattice(double offset, double span) {
  private static final double ROUNDING = 16 * Doubles.EPSILON;
  private static final int MAX_DIVISOR = 10_000;

  /** The coarsest lattice that holds all the values to within rounding, if there is one. */
  public static @Nullable Lattice through(double... values) {
    double offset =
        Arrays.stream(values).reduce((a, b) -> Math.abs(b) < Math.abs(a) ? b : a).orElseThrow();
    double[] distances =
        Doubles.union(Arrays.stream(values).map(v -> Math.abs(v - offset)).toArray());
    if (distances.length == 1) {
      return new Lattice(offset, 0);
    }
    // Each distance that fits is longer than the last, and so gives the span more precisely.
    double span = distances[1];
    for (int i = 2; i < distances.length; i++) {
      double steps = distances[i] / span;
      double slack = 2 * steps * ROUNDING * (1 + Math.abs(offset) / distances[i - 1]);
      if (slack > 0.01) {
        break;
      }
      int divisor = divisor(steps, slack);
      if (divisor == 0) {
        return null;
      }
      span = distances[i] / Math.rint(steps * divisor);
    }
    return new Lattice(offset, span);
  }

  /** The least whole multiplier that makes the steps whole, or 0. */
  private static int divisor(double steps, double slack) {
    for (int q = 1; q == 1 || (q <= MAX_DIVISOR && q * q * slack < 1e-4); q++) {
      if (Math.abs(steps * q - Math.rint(steps * q)) <= slack * q) {
        return q;
      }
    }
    return 0;
  }

  /** The least point at or above the level; one that is short by the tolerance counts as at it. */
  public double ceiling(double level, double tolerance) {
    double steps = Math.rint((level - offset) / span);
    double nearest = offset + steps * span;
    return nearest >= level - tolerance ? nearest : offset + (steps + 1) * span;
  }
}
