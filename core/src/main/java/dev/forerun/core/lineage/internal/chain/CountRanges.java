package dev.forerun.core.lineage.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The ranges in which a timeline keeps the distribution: single counts to 9, then 1-2-5 steps. */
public final class CountRanges {
  private static final int[] STARTS = {
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000,
    50_000, 100_000, 200_000, 500_000, 1_000_000
  };

  public static final List<String> NAMES =
      IntStream.range(0, STARTS.length).mapToObj(CountRanges::name).toList();

  private CountRanges() {}

  private static String name(int range) {
    if (range == STARTS.length - 1) {
      return STARTS[range] + "+";
    }
    int last = STARTS[range + 1] - 1;
    return last == STARTS[range] ? Integer.toString(last) : STARTS[range] + "-" + last;
  }

  public static int start(int range) {
    return STARTS[range];
  }

  public static int of(double count) {
    int found = Arrays.binarySearch(STARTS, (int) count);
    return found >= 0 ? found : -found - 2;
  }

  /** The probability of each range. */
  public static double[] sum(Window distribution) {
    double[] sums = new double[STARTS.length];
    for (int range = 0; range < sums.length; range++) {
      int last = range + 1 < sums.length ? STARTS[range + 1] - 1 : Integer.MAX_VALUE;
      sums[range] = distribution.sum(STARTS[range], last);
    }
    return sums;
  }
}
