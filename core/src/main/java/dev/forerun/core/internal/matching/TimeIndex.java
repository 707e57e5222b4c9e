package dev.forerun.core.internal.matching;

import dev.forerun.core.internal.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A model's own times, in any order, for finding those of the data among them. */
final class TimeIndex {
  /** Programs print six digits, and sums of steps drift in the last ones. */
  private static final double TOLERANCE = 5e-6;

  private final double[] sorted;
  private final int[] rows;

  TimeIndex(double[] times) {
    rows =
        IntStream.range(0, times.length)
            .filter(row -> Double.isFinite(times[row]))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .mapToInt(row -> row)
            .toArray();
    sorted = Arrays.stream(rows).mapToDouble(row -> times[row] + 0.0).toArray();
  }

  /** The rows at the model's time that is this one but for rounding; none if there is none. */
  int[] rowsAt(double time) {
    if (rows.length == 0) {
      return rows;
    }
    int found = Arrays.binarySearch(sorted, time);
    int near = found >= 0 ? found : Math.min(-found - 1, sorted.length - 1);
    if (near > 0 && Math.abs(sorted[near - 1] - time) < Math.abs(sorted[near] - time)) {
      near--;
    }
    int from = near;
    int to = near + 1;
    while (from > 0 && sorted[from - 1] == sorted[near]) {
      from--;
    }
    while (to < sorted.length && sorted[to] == sorted[near]) {
      to++;
    }
    double step =
        Math.min(
            from > 0 ? sorted[near] - sorted[from - 1] : Double.POSITIVE_INFINITY,
            to < sorted.length ? sorted[to] - sorted[near] : Double.POSITIVE_INFINITY);
    // Far from 0, as with clock times, a relative tolerance alone would reach the next row.
    double allowed =
        Math.min(0.01 * step, Math.max(TOLERANCE * Math.abs(time), 1e-9 * Math.min(step, 1)));
    return Math.abs(sorted[near] - time) <= allowed
        ? Arrays.copyOfRange(rows, from, to)
        : new int[0];
  }

  /** For a message. */
  String range() {
    return rows.length == 0
        ? "it gave no times"
        : "its %s times run from %s to %s"
            .formatted(
                rows.length, Numbers.exact(sorted[0]), Numbers.exact(sorted[sorted.length - 1]));
  }
}
