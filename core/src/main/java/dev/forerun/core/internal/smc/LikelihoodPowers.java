package dev.forerun.core.internal.smc;

import java.util.Arrays;

/** The sequence of targets that leads from a prior to a posterior. */
public final class LikelihoodPowers {
  /** The share of the effective sample size that each step keeps. */
  private static final double KEPT_SHARE = 0.5;

  private LikelihoodPowers() {}

  public static double of(Particles particles) {
    return ((SmcTarget.Power) particles.target()).power();
  }

  /** The next power of the likelihood, which is at most the last. */
  public static SmcTarget.Power next(Particles particles, double last) {
    double from = of(particles);
    double[] finite = Arrays.stream(particles.scores()).filter(Double::isFinite).toArray();
    double top = Arrays.stream(finite).max().orElseThrow();
    // A little slack saves a last step that would hardly change the target.
    if (keptShare(finite, top, last - from) >= 0.85 * KEPT_SHARE) {
      return new SmcTarget.Power(last);
    }
    // On the log scale, since a first step can be 1e-100.
    double low = Math.log(Double.MIN_NORMAL);
    double high = Math.log(last - from);
    while (high - low > 0.01) {
      double middle = (low + high) / 2;
      if (keptShare(finite, top, Math.exp(middle)) >= KEPT_SHARE) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new SmcTarget.Power(Math.max(Math.nextUp(from), from + Math.exp(low)));
  }

  /** Roughly how many steps lie between two powers, were the posterior normal. */
  public static double stepsBetween(double from, double to, int dimension) {
    double shrinkage = Math.pow(KEPT_SHARE, 2.0 / dimension);
    double ratio = (1 + Math.sqrt(1 - shrinkage)) / shrinkage;
    return Math.log(to / from) / Math.log(ratio);
  }

  private static double keptShare(double[] scores, double top, double rise) {
    double sum = 0;
    double squares = 0;
    for (double score : scores) {
      double weight = Math.exp(rise * (score - top));
      sum += weight;
      squares += weight * weight;
    }
    return sum * sum / squares / scores.length;
  }
}
