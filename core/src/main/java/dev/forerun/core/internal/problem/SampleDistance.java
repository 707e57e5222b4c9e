package dev.forerun.core.internal.problem;

import java.util.Arrays;

/**
 * Makes the 1-Wasserstein distance between samples of any two lengths a weighted l1 distance.
 *
 * <p>That distance is the area between the two quantile functions. Each of the n sorted data owns a
 * step of width 1/n, so a simulated sample is reduced to n numbers, each as far from its datum as
 * the sample's quantile function is on average over that step.
 *
 * <p>A simulation's array holds the places of the layout, and after them each whole sample in the
 * layout's order: its length, then its values, rising.
 */
final class SampleDistance {
  private SampleDistance() {}

  /** For each place, one over the size of its sample. */
  static double[] shares(DataLayout layout) {
    double[] shares = new double[layout.size()];
    for (int from = 0, to; from < shares.length; from = to) {
      to = layout.endOfSample(from);
      Arrays.fill(shares, from, to, 1.0 / (to - from));
    }
    return shares;
  }

  static double[] reduce(double[] outputs, double[] observed, DataLayout layout) {
    double[] reduced = new double[observed.length];
    int next = observed.length;
    for (int from = 0, to; from < reduced.length; from = to) {
      to = layout.endOfSample(from);
      int m = (int) outputs[next++];
      int n = to - from;
      for (int i = 0; i < n; i++) {
        double datum = observed[from + i];
        double gap = 0;
        double signed = 0;
        // In units of 1/(mn), the datum's step is [im, (i+1)m) and value j's is [jn, (j+1)n).
        long start = (long) i * m;
        for (long j = start / n; j * n < start + m; j++) {
          long overlap = Math.min(start + m, (j + 1) * n) - Math.max(start, j * n);
          double difference = outputs[next + (int) j] - datum;
          gap += overlap * Math.abs(difference);
          signed += overlap * difference;
        }
        reduced[from + i] = datum + Math.copySign(gap / m, signed);
      }
      next += m;
    }
    return reduced;
  }
}
