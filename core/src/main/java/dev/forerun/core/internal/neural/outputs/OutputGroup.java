package dev.forerun.core.internal.neural.outputs;

import dev.forerun.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Outputs that belong together: a series in order of time, or one sample in rising order.
 *
 * @param places among the compared outputs
 */
public record OutputGroup(int[] places, boolean sample) {
  /** A shorter series has no shape worth describing. */
  private static final int SHORTEST_SERIES = 12;

  private static final int[] LAGS = {1, 2, 3, 5, 8, 16, 32};
  private static final double[] SHARES = {0, 0.05, 0.25, 0.5, 0.75, 0.95, 1};
  private static final int PARTS = 4;

  boolean hasShape() {
    return sample || places.length >= SHORTEST_SERIES;
  }

  double[] valuesIn(double[] outputs) {
    return Vectors.select(outputs, places);
  }

  /**
   * What no weighted sum of the values can tell: their spread and skew and, for a series, its
   * roughness and memory.
   */
  void describe(double[] outputs, DoubleConsumer features) {
    double[] values = valuesIn(outputs);
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    for (double share : SHARES) {
      features.accept(sorted[(int) Math.round(share * (sorted.length - 1))]);
    }
    features.accept(sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]);
    features.accept(mean(values));
    double[] standard = standardised(values, features);
    features.accept(Arrays.stream(standard).map(x -> x * x * x).sum() / values.length);
    features.accept(Arrays.stream(standard).map(Math::abs).sum() / values.length);
    features.accept(Arrays.stream(values).filter(x -> x == 0).count() / (double) values.length);
    if (!sample) {
      describeOrder(values, standard, sorted[sorted.length - 1], features);
    }
  }

  private static void describeOrder(
      double[] values, double[] standard, double peak, DoubleConsumer features) {
    int length = values.length;
    for (int lag : LAGS) {
      if (lag <= length / 3) {
        features.accept(correlation(standard, standard, lag));
        features.accept(roughness(values, 0, length, lag));
      }
    }
    for (int part = 0; part < PARTS; part++) {
      features.accept(roughness(values, part * length / PARTS, (part + 1) * length / PARTS, 1));
    }
    double[] changes = new double[length - 1];
    Arrays.setAll(changes, i -> values[i + 1] - values[i]);
    double[] standardChanges = standardised(changes, spread -> {});
    features.accept(correlation(standardChanges, standardChanges, 1));
    features.accept(Arrays.stream(standardChanges).map(Math::abs).sum() / length);
    features.accept(Arrays.stream(standardChanges).map(x -> x * x * x).sum() / length);
    features.accept((double) Arrays.stream(values).takeWhile(x -> x < peak).count());
  }

  /** How this series leads or follows another of its length. */
  void describeBeside(OutputGroup other, double[] outputs, DoubleConsumer features) {
    if (!sample && !other.sample && places.length == other.places.length) {
      double[] own = standardised(valuesIn(outputs), spread -> {});
      double[] others = standardised(other.valuesIn(outputs), spread -> {});
      features.accept(correlation(own, others, 0));
      features.accept(correlation(own, others, 1) - correlation(others, own, 1));
    }
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  private static double[] standardised(double[] values, DoubleConsumer spread) {
    double mean = mean(values);
    double[] centred = new double[values.length];
    Arrays.setAll(centred, i -> values[i] - mean);
    double sd = Math.sqrt(Vectors.dot(centred, centred) / values.length);
    spread.accept(sd);
    Arrays.setAll(centred, i -> sd > 1e-12 * Math.abs(mean) ? centred[i] / sd : 0);
    return centred;
  }

  private static double correlation(double[] earlier, double[] later, int lag) {
    double sum = 0;
    for (int i = lag; i < later.length; i++) {
      sum += earlier[i - lag] * later[i];
    }
    return sum / later.length;
  }

  private static double roughness(double[] values, int from, int to, int lag) {
    double sum = 0;
    for (int i = from + lag; i < to; i++) {
      sum += (values[i] - values[i - lag]) * (values[i] - values[i - lag]);
    }
    return Math.sqrt(sum / (to - from - lag));
  }
}
