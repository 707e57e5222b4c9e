package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.smc.LogEstimate;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * An estimated probability with its 95% interval.
 *
 * @param probability NaN where only the interval is known
 * @param effectiveHits how many equally weighted, independent hits the estimate is worth
 */
public record ProbabilityEstimate(
    double probability,
    double relativeError,
    double low,
    double high,
    long samples,
    double hitShare,
    double effectiveHits,
    Basis basis) {
  /** Student's t at 97.5%, for the degrees of freedom that the groups of chains leave. */
  private static final double T_QUANTILE = 2.365;

  /** Where an estimate comes from. */
  public enum Basis {
    IMPORTANCE,
    LEVELS,
    BOUND
  }

  static ProbabilityEstimate bound(double high, long samples) {
    return new ProbabilityEstimate(
        Double.NaN, Double.NaN, 0, Math.min(1, high), samples, 0, 0, Basis.BOUND);
  }

  static ProbabilityEstimate ofLevels(LogEstimate estimate, long samples, double hitShare) {
    double probability = Math.exp(estimate.log());
    double factor = Math.exp(T_QUANTILE * estimate.error());
    double worth = Math.min((double) samples, 1 / Math.pow(estimate.error(), 2));
    return new ProbabilityEstimate(
        probability,
        estimate.error(),
        probability / factor,
        Math.min(1, probability * factor),
        samples,
        hitShare,
        worth,
        Basis.LEVELS);
  }

  /**
   * The mean of independent weights, of which those given are not zero. The interval is Fay and
   * Feuer's (1997), which allows for one more hit as heavy as the heaviest, so holds with few hits.
   */
  static ProbabilityEstimate ofWeights(double[] hits, long samples) {
    double largest = Arrays.stream(hits).max().orElse(0);
    if (!(largest > 0)) {
      return bound(1, samples);
    }
    double sum = Arrays.stream(hits).map(weight -> weight / largest).sum();
    double squares = Arrays.stream(hits).map(weight -> Math.pow(weight / largest, 2)).sum();
    double variance = Math.max(1, squares - sum * sum / samples);
    double unit = largest / samples;
    double low =
        GammaDistribution.of(sum * sum / variance, variance / sum)
            .inverseCumulativeProbability(0.025);
    double high =
        GammaDistribution.of(Math.pow(sum + 1, 2) / (variance + 1), (variance + 1) / (sum + 1))
            .inverseCumulativeProbability(0.975);
    return new ProbabilityEstimate(
        unit * sum,
        Math.sqrt(variance) / sum,
        unit * low,
        Math.min(1, unit * high),
        samples,
        hits.length / (double) samples,
        sum * sum / squares,
        Basis.IMPORTANCE);
  }

  public boolean isBound() {
    return basis == Basis.BOUND;
  }

  ProbabilityEstimate covering(ProbabilityEstimate other) {
    double apart = Math.abs(Math.log(other.probability / probability)) / 2;
    return new ProbabilityEstimate(
        probability,
        Math.hypot(relativeError, apart),
        Math.min(low, other.low),
        Math.max(high, other.high),
        samples,
        hitShare,
        effectiveHits,
        basis);
  }
}
