package dev.forerun.core.internal.matching;

import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Lays out simulated samples of any length as a comparison of samples reads them. */
final class Samples {
  private Samples() {}

  /**
   * The places of the layout, each sample at the data's length and sorted; then each whole sample,
   * after its length.
   *
   * @param samples at the first place of each of the data's samples, and null elsewhere
   */
  static double[] pack(double[][] samples, ArrangedData data, RandomStream random) {
    DataLayout layout = data.layout();
    int next = layout.size();
    double[] packed =
        new double[next + Arrays.stream(samples).mapToInt(s -> s == null ? 0 : s.length + 1).sum()];
    for (int from = 0, to; from < layout.size(); from = to) {
      to = layout.endOfSample(from);
      double[] sample = withoutPadding(samples[from]);
      if (!Double.isNaN(data.data().get(from).value())) {
        check(sample, layout.place(from).output());
      }
      Arrays.sort(sample);
      resize(sample, packed, from, to - from, random);
      packed[next++] = sample.length;
      System.arraycopy(sample, 0, packed, next, sample.length);
      next += sample.length;
    }
    return packed;
  }

  static boolean isOversized(double[][] samples, DataLayout layout) {
    return IntStream.range(0, samples.length)
        .anyMatch(i -> samples[i] != null && samples[i].length > 2 * (layout.endOfSample(i) - i));
  }

  /** In a table, a column that is shorter than the others ends in empty cells. */
  private static double[] withoutPadding(double[] sample) {
    int length = sample.length;
    while (length > 0 && Double.isNaN(sample[length - 1])) {
      length--;
    }
    return length == sample.length ? sample : Arrays.copyOf(sample, length);
  }

  private static void check(double[] sample, String name) {
    if (sample.length == 0) {
      throw new RunFailedException("the model's sample of '" + name + "' is empty");
    }
    for (double value : sample) {
      if (!Double.isFinite(value)) {
        throw new RunFailedException("the model's sample of '" + name + "' holds " + value);
      }
    }
  }

  /**
   * A longer sample is thinned at random, as if only so many had been measured; a shorter one gives
   * its quantiles.
   */
  private static void resize(
      double[] sorted, double[] into, int from, int size, RandomStream random) {
    int length = sorted.length;
    if (length <= size) {
      for (int i = 0; i < size; i++) {
        into[from + i] = length == 0 ? Double.NaN : sorted[(int) ((i + 0.5) * length / size)];
      }
      return;
    }
    for (int i = 0, taken = 0; taken < size; i++) {
      if (random.nextInt(length - i) < size - taken) {
        into[from + taken++] = sorted[i];
      }
    }
  }
}
