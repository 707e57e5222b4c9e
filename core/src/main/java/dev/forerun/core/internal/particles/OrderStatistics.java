package dev.forerun.core.internal.particles;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Order statistics in linear time. */
public final class OrderStatistics {
  private OrderStatistics() {}

  /** The places of the values, from the smallest to the largest; equal ones in their own order. */
  public static int[] ascending(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    long[] keys = new long[values.length];
    // A search finds the same place for equal values.
    Arrays.setAll(keys, i -> (long) Arrays.binarySearch(sorted, values[i]) << 32 | i);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  public static double median(double[] values) {
    return (kth(values, (values.length - 1) / 2) + kth(values, values.length / 2)) / 2;
  }

  /** Every index of the keys, those of the {@code count} smallest first. Ties go by index. */
  public static int[] smallestFirst(double[] keys, int count) {
    double pivot = kth(keys, count - 1);
    int ties = count;
    for (double key : keys) {
      ties -= key < pivot ? 1 : 0;
    }
    int[] order = new int[keys.length];
    int low = 0;
    int high = count;
    for (int i = 0; i < keys.length; i++) {
      boolean tied = keys[i] == pivot && ties > 0;
      ties -= tied ? 1 : 0;
      order[keys[i] < pivot || tied ? low++ : high++] = i;
    }
    return order;
  }

  private static double kth(double[] values, int k) {
    return new KthSelector().select(values.clone(), null, k);
  }
}
