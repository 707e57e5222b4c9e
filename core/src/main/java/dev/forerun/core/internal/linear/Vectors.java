package dev.forerun.core.internal.linear;

import java.util.Arrays;

/** Arrays of numbers as vectors. */
public final class Vectors {
  private Vectors() {}

  public static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The values at these places, in their order. */
  public static double[] select(double[] values, int[] places) {
    double[] selected = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      selected[i] = values[places[i]];
    }
    return selected;
  }

  public static double[] column(double[][] rows, int index) {
    double[] column = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      column[i] = rows[i][index];
    }
    return column;
  }

  /** Scaled to sum to 1. */
  public static double[] normalised(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  public static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of the first so many terms to the sum. */
  public static void add(double[] sum, double factor, double[] terms, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += factor * terms[i];
    }
  }
}
