package dev.forerun.adapters.internal.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Cuts a series down to about what a screen can show, in linear time, keeping its extremes. */
final class Thinning {
  private Thinning() {}

  /**
   * Keeps the first, last, lowest and highest point of each narrow strip of the chart, and a gap if
   * it has one. This is the M4 aggregation of Jugel et al. (2014). A path that turns back is cut
   * into runs of equal length instead.
   */
  static double[][] curve(double[][] columns, Axis xAxis, Axis yAxis, int limit) {
    double[] x = columns[0];
    if (x.length <= limit) {
      return copy(columns);
    }
    int[] ends =
        rises(x)
            ? stripEnds(x, xAxis, Math.max(1, limit / (2 * columns.length)))
            : runEnds(x.length, Math.max(1, limit / (2 * columns.length + 2)));
    BitSet kept = new BitSet(x.length);
    int from = 0;
    for (int to : ends) {
      if (to > from) {
        kept.set(from);
        kept.set(to - 1);
        for (int c = 0; c < columns.length; c++) {
          keepExtremes(columns[c], c == 0 ? xAxis : yAxis, from, to, kept);
        }
        from = to;
      }
    }
    return select(columns, kept);
  }

  /** Keeps evenly spaced members, so that density still shows, and the outermost ones. */
  static double[][] cloud(double[][] columns, int limit) {
    int size = columns[0].length;
    if (size <= limit) {
      return copy(columns);
    }
    BitSet kept = new BitSet(size);
    for (int end : runEnds(size, Math.max(1, limit - 3 * columns.length))) {
      kept.set(end - 1);
    }
    for (double[] column : columns) {
      keepExtremes(column, Axis.linear("any"), 0, size, kept);
    }
    return select(columns, kept);
  }

  /** Joins the spans that start in one narrow strip into one of their total length. */
  static double[][] spans(double[] from, double[] to, int limit) {
    if (from.length <= limit) {
      return copy(new double[][] {from, to});
    }
    int[] ends = stripEnds(from, Axis.linear("any"), Math.max(1, limit));
    double[][] joined = new double[2][ends.length];
    int count = 0;
    int first = 0;
    for (int end : ends) {
      if (end > first) {
        joined[0][count] = from[first];
        joined[1][count++] =
            from[first] + IntStream.range(first, end).mapToDouble(i -> to[i] - from[i]).sum();
        first = end;
      }
    }
    return new double[][] {Arrays.copyOf(joined[0], count), Arrays.copyOf(joined[1], count)};
  }

  /** At most this many evenly spaced places out of size, the first and last among them. */
  static int[] evenly(int size, int limit) {
    int count = Math.min(size, Math.max(2, limit));
    return IntStream.range(0, count)
        .map(i -> (int) ((long) i * (size - 1) / Math.max(1, count - 1)))
        .toArray();
  }

  private static boolean rises(double[] x) {
    for (int i = 1; i < x.length; i++) {
      if (!(x[i] >= x[i - 1])) {
        return false;
      }
    }
    return Double.isFinite(x[x.length - 1] - x[0]);
  }

  private static int[] runEnds(int size, int runs) {
    return IntStream.rangeClosed(1, runs).map(i -> (int) ((long) i * size / runs)).toArray();
  }

  private static int[] stripEnds(double[] x, Axis axis, int strips) {
    int next = 0;
    while (next < x.length - 1 && !axis.shows(x[next])) {
      next++;
    }
    double low = axis.isLog() ? Math.log(x[next]) : x[next];
    double high = axis.isLog() ? Math.log(x[x.length - 1]) : x[x.length - 1];
    int[] ends = new int[strips];
    for (int strip = 0; strip < strips; strip++) {
      double position = low + (high - low) * (strip + 1) / strips;
      double edge = axis.isLog() ? Math.exp(position) : position;
      while (next < x.length && x[next] <= edge) {
        next++;
      }
      ends[strip] = next;
    }
    ends[strips - 1] = x.length;
    return ends;
  }

  private static void keepExtremes(double[] values, Axis axis, int from, int to, BitSet kept) {
    int lowest = -1;
    int highest = -1;
    int gap = -1;
    for (int i = from; i < to; i++) {
      if (!axis.shows(values[i])) {
        gap = i;
      } else if (lowest < 0) {
        lowest = i;
        highest = i;
      } else if (values[i] < values[lowest]) {
        lowest = i;
      } else if (values[i] > values[highest]) {
        highest = i;
      }
    }
    for (int index : new int[] {lowest, highest, gap}) {
      if (index >= 0) {
        kept.set(index);
      }
    }
  }

  private static double[][] select(double[][] columns, BitSet kept) {
    return Arrays.stream(columns)
        .map(column -> kept.stream().mapToDouble(i -> column[i]).toArray())
        .toArray(double[][]::new);
  }

  private static double[][] copy(double[][] columns) {
    double[][] copy = new double[columns.length][];
    for (int c = 0; c < copy.length; c++) {
      copy[c] = columns[c].clone();
    }
    return copy;
  }
}
