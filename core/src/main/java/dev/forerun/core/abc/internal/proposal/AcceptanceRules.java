package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses a generation's threshold or temperature, and its size, from the population before. */
public final class AcceptanceRules {
  /** A new temperature keeps about this share of the population's effective size. */
  private static final double KEPT_SHARE = 0.5;

  private static final double SLOWEST_COOLING = 2;
  private static final double NEARLY_ONE = 1.3;

  private AcceptanceRules() {}

  /**
   * The particles' distances are those under the new scaling. Returns null where no threshold below
   * the last one is in sight.
   */
  public static @Nullable AcceptanceRule next(
      AbcStudy abc,
      int number,
      double quantile,
      AcceptanceRule previous,
      List<Particle> particles,
      double[] weights,
      @Nullable Scaling scaling) {
    double efficiency = Math.max(1, WeightedSample.ess(weights)) / weights.length;
    int size = abc.settings().population().forEfficiency(efficiency);
    int[] counted = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    double[] distances =
        Arrays.stream(counted).mapToDouble(i -> particles.get(i).distance()).toArray();
    double[] positive = Vectors.select(weights, counted);
    double[] listed = abc.settings().thresholds();
    if (counted.length == 0) {
      return null;
    }
    if (abc.problem().comparison().noise() != null) {
      double best = Arrays.stream(distances).min().orElseThrow();
      double temperature =
          listed.length > 0
              ? listed[number - 1]
              : temperature(abc, number, previous, distances, positive, best);
      return new AcceptanceRule(size, best, temperature, null);
    }
    if (listed.length > 0) {
      return new AcceptanceRule(size, listed[number - 1], 0, scaling);
    }
    double threshold = new WeightedSample(distances, positive).quantile(quantile);
    if (scaling == null && threshold >= previous.threshold()) {
      // The quantile sits on a tie at the old threshold: step to the next value down.
      threshold = Arrays.stream(distances).filter(d -> d < previous.threshold()).max().orElse(-1);
    }
    if (threshold < 0) {
      return null;
    }
    double wanted = Math.min(abc.stop().threshold(), previous.threshold());
    return new AcceptanceRule(size, Math.max(threshold, wanted), 0, scaling);
  }

  private static double temperature(
      AbcStudy abc,
      int number,
      AcceptanceRule previous,
      double[] distances,
      double[] weights,
      double best) {
    double coldness = number == 1 ? 0 : 1 / previous.temperature();
    double low = Math.log(Double.MIN_NORMAL);
    double high = 0;
    for (int halving = 0; halving < 40; halving++) {
      double middle = (low + high) / 2;
      if (keptShare(distances, weights, best, Math.exp(middle)) >= KEPT_SHARE) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double temperature = 1 / Math.max(coldness + Math.exp(low), SLOWEST_COOLING * coldness);
    // Cool at least fast enough to reach 1 in the generations that are left.
    double left = (double) abc.stop().generations() - number;
    if (left == 0 || (number > 1 && left < 1000)) {
      temperature = Math.min(temperature, Math.pow(previous.temperature(), left / (left + 1)));
    }
    return temperature < NEARLY_ONE ? 1 : temperature;
  }

  /** The conditional effective size (Zhou, Johansen and Aston 2016) after cooling by a step. */
  private static double keptShare(double[] distances, double[] weights, double best, double step) {
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      double ratio = Math.exp(-step * (distances[i] - best));
      total += weights[i];
      sum += weights[i] * ratio;
      squares += weights[i] * ratio * ratio;
    }
    return sum * sum / (total * squares);
  }
}
