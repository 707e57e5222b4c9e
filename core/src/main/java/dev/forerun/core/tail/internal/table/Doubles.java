package dev.forerun.core.tail.internal.table;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** Searches and sums that hold across the whole range of doubles. */
public final class Doubles {
  public static final double EPSILON = Math.ulp(1.0);

  private Doubles() {}

  /** The double with as many doubles between it and a as between it and b. */
  public static double between(double a, double b) {
    long first = rank(a);
    long second = rank(b);
    long middle = (first >> 1) + (second >> 1) + (first & second & 1);
    return Math.copySign(Double.longBitsToDouble(Math.abs(middle)), (double) middle);
  }

  /** Bisects from where the condition holds towards where it fails, down to the last bit. */
  public static double lastWhere(double holds, double fails, DoublePredicate condition) {
    double inside = holds;
    double outside = fails;
    for (double x = between(inside, outside);
        x != inside && x != outside;
        x = between(inside, outside)) {
      if (condition.test(x)) {
        inside = x;
      } else {
        outside = x;
      }
    }
    return inside;
  }

  public static double max(double[] values) {
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      max = Math.max(max, value);
    }
    return max;
  }

  public static double min(double[] values) {
    double min = Double.POSITIVE_INFINITY;
    for (double value : values) {
      min = Math.min(min, value);
    }
    return min;
  }

  /** The distinct values of all the arrays, in rising order. */
  public static double[] union(double[]... arrays) {
    double[] all = Arrays.stream(arrays).flatMapToDouble(Arrays::stream).toArray();
    Arrays.sort(all);
    int size = 0;
    for (double value : all) {
      if (size == 0 || value != all[size - 1]) {
        all[size++] = value + 0.0;
      }
    }
    return Arrays.copyOf(all, size);
  }

  private static long rank(double x) {
    long bits = Double.doubleToLongBits(Math.abs(x));
    return x < 0 ? -bits : bits;
  }
}
