package dev.forerun.core.internal.particles;

import org.apache.commons.math3.util.KthSelector;

/** Order statistics in linear time. */
public final class OrderStatistics {
  private OrderStatistics() {}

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
