package dev.forerun.benchmarks.battery;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.List;

/**
 * One run against the exact posterior.
 *
 * @param meanGap the largest error of a mean, in exact standard deviations
 * @param widthGap the largest relative error of a standard deviation
 * @param right every mean is within 0.25 and every width within 20%, beyond two Monte Carlo errors
 */
public record Score(
    double meanGap,
    double widthGap,
    boolean right,
    List<String> warnings,
    double[] means,
    double[] meanErrors) {
  public static Score of(InferenceResult result, Moments exact) {
    Posterior posterior = result.posterior();
    int size = exact.means().length;
    double[] means = new double[size];
    double[] errors = new double[size];
    double meanGap = 0;
    double widthGap = 0;
    boolean right = true;
    for (int p = 0; p < size; p++) {
      Posterior.Marginal marginal = posterior.marginal(posterior.names().get(p));
      means[p] = marginal.mean();
      errors[p] = marginal.meanError();
      double off = Math.abs(means[p] - exact.means()[p]) / exact.sds()[p];
      double ratio = marginal.sd() / exact.sds()[p];
      right &= off <= 0.25 + 2 * errors[p] / exact.sds()[p];
      right &=
          Math.abs(ratio - 1) <= 0.2 + 2 * ratio * relativeErrorOfWidth(posterior, p, marginal);
      meanGap = Math.max(meanGap, off);
      widthGap = Math.max(widthGap, Math.abs(ratio - 1));
    }
    return new Score(meanGap, widthGap, right, result.warnings(), means, errors);
  }

  /** By the delta method, as if the draws were independent. */
  private static double relativeErrorOfWidth(
      Posterior posterior, int parameter, Posterior.Marginal marginal) {
    double mean = marginal.mean();
    double sd = marginal.sd();
    double sum = 0;
    for (int i = 0; i < posterior.size(); i++) {
      double score = (posterior.parameters(i).get(parameter) - mean) / sd;
      sum += Math.pow(posterior.weight(i) * (score * score - 1), 2);
    }
    return Math.sqrt(sum) / 2;
  }

  public boolean warned() {
    return !warnings.isEmpty();
  }

  /** The stated error of the means over their spread between seeds, pooled over the parameters. */
  public static double statedOverSpread(List<Score> seeds) {
    double sum = 0;
    int size = seeds.get(0).means.length;
    for (int p = 0; p < size; p++) {
      int at = p;
      double sd =
          WeightedSample.unweighted(seeds.stream().mapToDouble(seed -> seed.means[at]).toArray())
              .sd();
      double stated = seeds.stream().mapToDouble(seed -> Math.pow(seed.meanErrors[at], 2)).sum();
      sum += sd * sd * seeds.size() / (seeds.size() - 1) / (stated / seeds.size());
    }
    return Math.sqrt(size / sum);
  }
}
