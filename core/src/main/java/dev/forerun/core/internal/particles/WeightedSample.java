package dev.forerun.core.internal.particles;

import dev.forerun.core.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers with weights of either sign. Every figure is NaN unless the weights' sum is positive. */
public final class WeightedSample {
  private final double[] values;
  private final double[] weights;
  private final double total;
  private volatile int @Nullable [] ascending;

  public WeightedSample(double[] values, double[] weights) {
    this.values = values;
    this.weights = weights;
    double sum = Arrays.stream(weights).sum();
    total = sum > 0 ? sum : Double.NaN;
  }

  public static WeightedSample unweighted(double[] values) {
    return new WeightedSample(values, Vectors.ones(values.length));
  }

  /** The effective sample size of these weights. */
  public static double ess(double[] weights) {
    double sum = 0;
    double squares = 0;
    for (double weight : weights) {
      sum += weight;
      squares += weight * weight;
    }
    return sum > 0 ? sum * sum / squares : 0;
  }

  public double mean() {
    // Summing about one of the values keeps the mean of equal values exact.
    double origin = values.length == 0 ? 0 : values[0];
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * (values[i] - origin);
    }
    return origin + sum / total;
  }

  public double sd() {
    double mean = mean();
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * (values[i] - mean) * (values[i] - mean);
    }
    return Math.sqrt(Math.max(0, sum / total));
  }

  /** Each value's distance from the mean, in deviations; zeros where the values do not vary. */
  public double[] standardised() {
    double mean = mean();
    double sd = sd();
    return Arrays.stream(values).map(value -> sd > 0 ? (value - mean) / sd : 0).toArray();
  }

  /** The Monte Carlo standard error of the mean, by the delta method. */
  public double meanError() {
    double mean = mean();
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      double term = weights[i] * (values[i] - mean);
      sum += term * term;
    }
    return Math.sqrt(sum) / total;
  }

  /** The smallest value at which the cumulative weight reaches the probability. */
  public double quantile(double probability) {
    if (Double.isNaN(total)) {
      return Double.NaN;
    }
    double cumulative = 0;
    int[] order = ascending();
    for (int i : order) {
      cumulative += weights[i];
      if (cumulative >= probability * total) {
        return values[i];
      }
    }
    return values[order[order.length - 1]];
  }

  /** The share of the weight on values below this one. */
  public double shareBelow(double value) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] < value ? weights[i] : 0;
    }
    return sum / total;
  }

  private int[] ascending() {
    int[] order = ascending;
    if (order == null) {
      order = OrderStatistics.ascending(values);
      ascending = order;
    }
    return order;
  }
}
