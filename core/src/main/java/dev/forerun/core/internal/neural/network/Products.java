package dev.forerun.core.internal.neural.network;

import java.util.Arrays;

/**
 * Matrix products in the one shape that the JIT vectorises: multiples of whole rows added to a row,
 * all at the same index. It vectorises no sum along a row, and no loop much longer than these.
 */
public final class Products {
  private Products() {}

  /**
   * Sets the first {@code length} entries of {@code sum} to a combination of the first {@code
   * count} rows, whose factors lie {@code stride} apart from {@code start}.
   */
  public static void combine(
      float[] sum, float[] factors, int start, int stride, float[][] rows, int count, int length) {
    Arrays.fill(sum, 0, length, 0);
    int row = 0;
    int at = start;
    for (; row + 4 <= count; row += 4, at += 4 * stride) {
      addFour(
          sum,
          factors[at],
          factors[at + stride],
          factors[at + 2 * stride],
          factors[at + 3 * stride],
          rows,
          row,
          length);
    }
    for (; row < count; row++, at += stride) {
      add(sum, factors[at], rows[row], length);
    }
  }

  private static void addFour(
      float[] sum, float a, float b, float c, float d, float[][] rows, int first, int length) {
    float[] p = rows[first];
    float[] q = rows[first + 1];
    float[] r = rows[first + 2];
    float[] s = rows[first + 3];
    for (int i = 0; i < length; i++) {
      sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }

  static void add(float[] sum, float factor, float[] row, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += factor * row[i];
    }
  }

  static void addProduct(float[] sum, float[] a, float[] b, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  static void multiply(float[] product, float[] a, float[] b, int length) {
    for (int i = 0; i < length; i++) {
      product[i] = a[i] * b[i];
    }
  }

  /** Four running sums, so that each addition need not wait for the last. */
  static float dot(float[] a, float[] b, int length) {
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  static void transpose(float[][] from, int rows, int length, float[][] to) {
    for (int row = 0; row < rows; row++) {
      float[] source = from[row];
      for (int i = 0; i < length; i++) {
        to[i][row] = source[i];
      }
    }
  }
}
