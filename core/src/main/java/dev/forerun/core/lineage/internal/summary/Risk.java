package dev.forerun.core.lineage.internal.summary;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * The rare event's probability over a posterior, from several trajectories for each parameter draw.
 *
 * <p>A draw's mean over its trajectories is its true probability plus noise, so the draws' means
 * spread more widely than the parameters alone would make them. A one-way analysis of variance
 * splits the two, and the credible interval comes from the means drawn in towards their centre
 * until their variance is the parameters' part.
 *
 * @param probability the mean over the posterior and over trajectories
 * @param standardError of that mean, from the finite numbers of draws and trajectories
 * @param credible the central 95% of the probability that a set of parameters implies
 * @param uncorrected the same of the draws' means, noise included, which is too wide
 * @param singleTrajectory the same of single trajectories, parameters and chance together
 * @param noiseShare how much of the variance of the draws' means is trajectory noise
 */
public record Risk(
    double probability,
    double standardError,
    Interval credible,
    Interval uncorrected,
    Interval singleTrajectory,
    double parameterDeviation,
    double trajectoryDeviation,
    double noiseShare,
    double[] drawMeans) {

  public record Interval(double low, double high) {
    static Interval central(double[] values) {
      Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_8);
      return new Interval(percentile.evaluate(values, 2.5), percentile.evaluate(values, 97.5));
    }
  }

  /** Takes a row for each of two or more draws, each with the same two or more trajectories. */
  public static Risk of(double[][] probabilities) {
    double[] means = Arrays.stream(probabilities).mapToDouble(StatUtils::mean).toArray();
    double centre = StatUtils.mean(means);
    double total = Spread.deviation(means);
    double within =
        Arrays.stream(probabilities).mapToDouble(Spread::deviation).reduce(0, Spread::norm)
            / Math.sqrt(means.length);
    double kept =
        total > 0 ? Math.max(0, 1 - Math.pow(within / total, 2) / probabilities[0].length) : 1;
    Interval raw = Interval.central(means);
    return new Risk(
        centre,
        total / Math.sqrt(means.length),
        new Interval(
            centre + Math.sqrt(kept) * (raw.low() - centre),
            centre + Math.sqrt(kept) * (raw.high() - centre)),
        raw,
        Interval.central(Arrays.stream(probabilities).flatMapToDouble(Arrays::stream).toArray()),
        Math.sqrt(kept) * total,
        within,
        1 - kept,
        means);
  }
}
