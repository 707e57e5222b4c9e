package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.TDistribution;

/** Statistics of runs that were made in pairs, with common random numbers. */
public final class Paired {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private Paired() {}

  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** The ratio of total times. */
  public static Estimate speedup(double[] high, double[] other) {
    Estimate ratio = ratioOfMeans(high, other);
    return new Estimate(ratio.value(), Math.max(0, ratio.low()), ratio.high());
  }

  /** The relative error of the mean, |mean(other) - mean(high)| / |mean(high)|. */
  public static Estimate error(double[] high, double[] other) {
    Estimate signed = relativeChange(high, other);
    double size = Math.abs(signed.value());
    if (isYesOrNo(high) && isYesOrNo(other)) {
      // Few pairs may disagree, or none. Like Bonett and Price (2012), add one of each kind.
      signed = relativeChange(with(high, 0, 1), with(other, 1, 0));
    }
    double nearest = Math.max(0, Math.max(signed.low(), -signed.high()));
    double furthest = Math.max(-signed.low(), signed.high());
    return new Estimate(size, Math.min(size, nearest), Math.max(size, furthest));
  }

  /** The mean size of a run's own error, over the mean size of the measure. */
  static double runError(double[] high, double[] other) {
    double error = Arrays.stream(differences(high, other)).map(Math::abs).sum();
    return error == 0 ? 0 : error / Arrays.stream(high).map(Math::abs).sum();
  }

  public static Estimate largest(List<Estimate> estimates) {
    return new Estimate(
        estimates.stream().mapToDouble(Estimate::value).max().orElse(0),
        estimates.stream().mapToDouble(Estimate::low).max().orElse(0),
        estimates.stream().mapToDouble(Estimate::high).max().orElse(0));
  }

  static boolean isYesOrNo(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
  }

  static double[] differences(double[] high, double[] other) {
    double[] differences = new double[high.length];
    Arrays.setAll(differences, i -> other[i] - high[i]);
    return differences;
  }

  private static Estimate relativeChange(double[] high, double[] other) {
    double[] differences = differences(high, other);
    if (high.length > 1 && Arrays.stream(differences).allMatch(difference -> difference == 0)) {
      return new Estimate(0, 0, 0);
    }
    return ratioOfMeans(differences, high);
  }

  /** With Fieller's interval, which is unbounded where the denominator might be 0. */
  private static Estimate ratioOfMeans(double[] top, double[] bottom) {
    int n = top.length;
    double scale = mean(bottom);
    double ratio = mean(top) == 0 ? 0 : mean(top) / scale;
    if (n < 2 || scale == 0) {
      return new Estimate(ratio, -UNBOUNDED, UNBOUNDED);
    }
    // In units of the denominator, and about the estimate, so that nothing overflows or cancels.
    double residuals = 0;
    double cross = 0;
    double spread = 0;
    for (int i = 0; i < n; i++) {
      double residual = (top[i] - ratio * bottom[i]) / scale;
      double deviation = bottom[i] / scale - 1;
      residuals += residual * residual;
      cross += residual * deviation;
      spread += deviation * deviation;
    }
    double t = TDistribution.of(n - 1).inverseCumulativeProbability(0.975);
    double k = t * t / n / (n - 1);
    double a = 1 - k * spread;
    if (!(a > 0)) {
      return new Estimate(ratio, -UNBOUNDED, UNBOUNDED);
    }
    double centre = ratio - k * cross / a;
    double reach = Math.sqrt(k * cross * k * cross + a * k * residuals) / a;
    return new Estimate(ratio, centre - reach, centre + reach);
  }

  private static double[] with(double[] values, double... more) {
    return DoubleStream.concat(Arrays.stream(values), Arrays.stream(more)).toArray();
  }
}
