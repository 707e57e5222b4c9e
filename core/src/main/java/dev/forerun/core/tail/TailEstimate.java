package dev.forerun.core.tail;

import java.util.List;

/**
 * The answer for one threshold. Probabilities are held as logarithms, because they can be far below
 * the smallest double.
 *
 * @param relativeError one standard error over the estimate, with the numerical error included;
 *     infinite where no sample reached the threshold
 * @param log10Low the lower end of the 95% confidence interval
 * @param samples 0 where the answer is known without sampling
 * @param effectiveHits how many equally weighted hits would give the same precision
 * @param warnings reasons to doubt the estimate, each with what to do about it
 */
public record TailEstimate(
    double threshold,
    double log10Probability,
    double relativeError,
    double log10Low,
    double log10High,
    long samples,
    long hits,
    double effectiveHits,
    Asymptotics asymptotics,
    SimpleSample simple,
    Contributions contributions,
    List<String> warnings) {

  /**
   * What large-deviation theory says without sampling.
   *
   * @param tilt the exponent that samples were drawn with: 0 for none, negative for a lower tail
   * @param rate the rate function; the probability is at most exp(-rate)
   * @param log10Probability the exact asymptotics; NaN without a finite tilt
   */
  public record Asymptotics(double tilt, double rate, double log10Probability) {}

  /** Untilted samples, for comparison. There are none unless they were asked for. */
  public record SimpleSample(long samples, long hits) {
    public double probability() {
      return (double) hits / samples;
    }

    public double relativeError() {
      return Math.sqrt((1 - probability()) / hits);
    }
  }

  public TailEstimate {
    warnings = List.copyOf(warnings);
  }

  /** 0 below about 1e-323, where only {@link #log10Probability} can hold the answer. */
  public double probability() {
    return Math.pow(10, log10Probability);
  }

  /** The share of the tilted samples that reached the threshold; NaN without samples. */
  public double hitShare() {
    return (double) hits / samples;
  }
}
