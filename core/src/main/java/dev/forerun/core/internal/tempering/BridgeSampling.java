package dev.forerun.core.internal.tempering;

import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.internal.smc.LogEstimate;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.SmcReply;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The evidence by bridge sampling (Meng and Wong 1996), between the posterior's particles and fresh
 * draws from the mixtures that moved them. Unlike the product over the steps, its error does not
 * grow with the length of the path.
 */
final class BridgeSampling {
  private static final int ROUNDS = 200;

  private BridgeSampling() {}

  /** Each half of the particles and of the draws belongs to one of the two mixtures. */
  static LogEstimate of(Particles posterior, SmcReply draws, List<Mixture> mixtures, double guess) {
    double[] ofPosterior = logRatios(posterior.points(), posterior.scores(), mixtures);
    double[] ofDraws = logRatios(draws.points(), draws.scores(), mixtures);
    double logOdds = Math.log(posterior.size() * posterior.efficiency() / ofDraws.length);
    double log = guess;
    double[] above = new double[ofDraws.length];
    double[] below = new double[ofPosterior.length];
    for (int round = 0; round < ROUNDS; round++) {
      double shift = logOdds - log;
      Arrays.setAll(above, i -> 1 / (1 + Math.exp(-ofDraws[i] - shift)));
      Arrays.setAll(below, i -> 1 / (1 + Math.exp(ofPosterior[i] + shift)));
      double change = Math.max(-20, Math.min(20, Math.log(mean(above) / mean(below)) - logOdds));
      log += change;
      if (!(Math.abs(change) > 1e-6)) {
        break;
      }
    }
    double independent = relativeVariance(below) / posterior.efficiency();
    int each = below.length / Particles.GROUPS;
    double grouped =
        relativeVariance(
            IntStream.range(0, Particles.GROUPS)
                .mapToDouble(g -> mean(Arrays.copyOfRange(below, g * each, (g + 1) * each)))
                .toArray());
    double error = Math.sqrt(relativeVariance(above) + Math.max(independent, grouped));
    return new LogEstimate(log, Double.isFinite(log + error) ? error : Double.POSITIVE_INFINITY);
  }

  private static double[] logRatios(double[][] points, double[] scores, List<Mixture> mixtures) {
    double[] ratios = new double[scores.length];
    Arrays.setAll(
        ratios,
        i ->
            Double.isFinite(scores[i])
                ? scores[i]
                    + StudentT.logPrior(points[i])
                    - mixtures.get(2 * i / scores.length).logDensity(points[i])
                : Double.NEGATIVE_INFINITY);
    return ratios;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  /** Of the mean. */
  private static double relativeVariance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(x -> Math.pow(x / mean - 1, 2)).sum()
        / values.length
        / (values.length - 1);
  }
}
