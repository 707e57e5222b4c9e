package dev.forerun.core.internal.particles;

import java.util.Arrays;

/** Arithmetic on logarithms. */
public final class LogSpace {
  private LogSpace() {}

  public static double sum(double a, double b) {
    double larger = Math.max(a, b);
    return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
  }

  public static double logSumExp(double... logs) {
    double top = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      top = Math.max(top, log);
    }
    if (Double.isInfinite(top)) {
      return top;
    }
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - top);
    }
    return top + Math.log(sum);
  }

  /** Weights whose largest is 1, or zeros where no log weight is finite. */
  public static double[] weights(double[] logs) {
    double largest = Arrays.stream(logs).max().orElse(0);
    return Arrays.stream(logs)
        .map(log -> log == Double.NEGATIVE_INFINITY ? 0 : Math.exp(log - largest))
        .toArray();
  }
}
