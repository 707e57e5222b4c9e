package dev.forerun.core.lineage.internal.paths;

import dev.forerun.core.lineage.MediumFidelity.Periods;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Weighted mutant periods, counted by length in bins of a quarter of each doubling. */
final class PeriodTally {
  private static final int BINS_PER_DOUBLING = 4;
  private static final int LEAST_EXPONENT = -64;
  private static final int BINS = 1 + (102 - LEAST_EXPONENT) * BINS_PER_DOUBLING;

  /** The weight in each bin, and last the weighted sum of the lengths. */
  private final double[] sums;

  PeriodTally(double[] state) {
    sums = Arrays.copyOf(state, BINS + 1);
  }

  double[] state() {
    return sums.clone();
  }

  void add(double length, double weight) {
    sums[bin(length)] += weight;
    sums[BINS] += weight * length;
  }

  private static int bin(double length) {
    int exponent = Math.getExponent(length);
    if (exponent < LEAST_EXPONENT) {
      return 0;
    }
    int quarter = (int) (Double.doubleToRawLongBits(length) >>> 50) & 3;
    return 1 + (exponent - LEAST_EXPONENT) * BINS_PER_DOUBLING + quarter;
  }

  private static double start(int bin) {
    int place = bin - 1;
    double mantissa = 1 + (double) (place % BINS_PER_DOUBLING) / BINS_PER_DOUBLING;
    return bin == 0 ? 0 : Math.scalb(mantissa, LEAST_EXPONENT + place / BINS_PER_DOUBLING);
  }

  double count() {
    return Arrays.stream(sums, 0, BINS).sum();
  }

  double totalLength() {
    return sums[BINS];
  }

  /** Periods that began and ended at one time are in a bin from 0 to 0. */
  static List<Periods> table(PeriodTally ended, PeriodTally ongoing) {
    return IntStream.range(0, BINS)
        .filter(bin -> ended.sums[bin] + ongoing.sums[bin] > 0)
        .mapToObj(
            bin ->
                new Periods(
                    start(bin), bin == 0 ? 0 : start(bin + 1), ended.sums[bin], ongoing.sums[bin]))
        .toList();
  }
}
