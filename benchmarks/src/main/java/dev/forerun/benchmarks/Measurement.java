package dev.forerun.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;

/** A mean over repeats, with the half-width of its 95% interval. */
public record Measurement(double mean, double halfWidth) {
  public static Measurement of(double... values) {
    int count = values.length;
    double mean = Arrays.stream(values).average().orElseThrow();
    if (count < 2) {
      return new Measurement(mean, Double.NaN);
    }
    double variance =
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / (count - 1);
    return new Measurement(
        mean,
        TDistribution.of(count - 1).inverseCumulativeProbability(0.975)
            * Math.sqrt(variance / count));
  }

  public static <T> Measurement of(List<T> repeats, ToDoubleFunction<T> figure) {
    return of(repeats.stream().mapToDouble(figure).toArray());
  }

  /** The mean of independent estimates. */
  public static Measurement average(List<Measurement> parts) {
    return new Measurement(
        parts.stream().mapToDouble(Measurement::mean).average().orElseThrow(),
        Math.sqrt(parts.stream().mapToDouble(part -> part.halfWidth * part.halfWidth).sum())
            / parts.size());
  }

  /** The ratio to an independent estimate, to first order. */
  public Measurement over(Measurement other) {
    double ratio = mean / other.mean;
    return new Measurement(
        ratio, ratio * Math.hypot(halfWidth / mean, other.halfWidth / other.mean));
  }

  @Override
  public String toString() {
    String format = "%." + (mean >= 200 ? 0 : mean >= 10 ? 1 : 2) + "f";
    return String.format(Locale.ROOT, format, mean)
        + (Double.isNaN(halfWidth) ? "" : String.format(Locale.ROOT, " ± " + format, halfWidth));
  }
}
