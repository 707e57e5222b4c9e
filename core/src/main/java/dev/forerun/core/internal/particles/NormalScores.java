package dev.forerun.core.internal.particles;

import dev.forerun.core.model.Distribution;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The map between a variable and its normal score z, the standard normal quantile of its
 * distribution function. In z every prior is N(0, 1), so bounds, spikes and scales vanish. Each
 * whole number of a discrete variable owns a cell of z.
 *
 * <p>Each tail is computed from its own side, so scores stay exact to about 37 either way.
 */
public final class NormalScores {
  /** The normal tail beyond this is below the smallest normal double. */
  public static final double LARGEST = 37.5;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private NormalScores() {}

  /** The value with this score. A continuous one lies strictly inside the support. */
  public static double value(Distribution prior, double z) {
    double x =
        switch (prior.family()) {
          case NORMAL -> prior.argument(0) + prior.argument(1) * z;
          case LOG_NORMAL -> Math.exp(prior.argument(0) + prior.argument(1) * z);
          default -> {
            double tail = NORMAL.survivalProbability(Math.min(Math.abs(z), LARGEST));
            yield z <= 0 ? prior.quantile(tail) : prior.inverseSurvival(tail);
          }
        };
    double low = prior.lowerBound();
    double high = prior.upperBound();
    if (prior.isDiscrete()) {
      return x;
    }
    return Math.min(
        Math.max(x, low == 0 ? Double.MIN_NORMAL : Math.nextUp(low)), Math.nextDown(high));
  }

  public static double[] values(List<Distribution> priors, double[] z) {
    double[] values = new double[z.length];
    Arrays.setAll(values, i -> value(priors.get(i), z[i]));
    return values;
  }

  /** The finite score of a value; for a whole number, the score that halves its cell's mass. */
  public static double score(Distribution prior, double x) {
    if (prior.isDiscrete()) {
      double below = (prior.cumulative(x - 1) + prior.cumulative(x)) / 2;
      return finite(
          below <= 0.5
              ? quantile(below)
              : -quantile((prior.survival(x - 1) + prior.survival(x)) / 2));
    }
    return switch (prior.family()) {
      case NORMAL -> (x - prior.argument(0)) / prior.argument(1);
      case LOG_NORMAL ->
          (Math.log(Math.max(x, Double.MIN_VALUE)) - prior.argument(0)) / prior.argument(1);
      default -> finite(above(prior, x));
    };
  }

  /** The lower edge of a whole number's cell, which is infinite for the smallest. */
  public static double below(Distribution prior, double x) {
    return above(prior, x - 1);
  }

  /** The upper edge of a whole number's cell, which is infinite for the largest. */
  public static double above(Distribution prior, double x) {
    double below = prior.cumulative(x);
    return below <= 0.5 ? quantile(below) : -quantile(prior.survival(x));
  }

  /** The standard normal quantile. */
  public static double quantile(double probability) {
    return NORMAL.inverseCumulativeProbability(probability);
  }

  /** P(Z &gt; z) for a standard normal Z. */
  public static double survival(double z) {
    return NORMAL.survivalProbability(z);
  }

  private static double finite(double z) {
    return Math.max(-LARGEST, Math.min(LARGEST, z));
  }
}
