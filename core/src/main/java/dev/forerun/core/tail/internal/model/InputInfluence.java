package dev.forerun.core.tail.internal.model;

import static dev.forerun.core.internal.linear.Vectors.column;

import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How one input differs in an event from its usual self.
 *
 * @param share of the event's information about single inputs: the divergence of this input's
 *     distribution in the event from its own, as if both were normal, over the sum for all inputs
 * @param excess the mean square of its normal score in the event, less 1
 */
public record InputInfluence(
    String name,
    double share,
    double usualMean,
    double usualSd,
    double mean,
    double sd,
    double excess) {
  /** Values in rows, with their weights. */
  static List<InputInfluence> of(ParameterSpace inputs, double[][] usual, WeightedDraws hits) {
    double[] weights = hits.relativeWeights();
    double[][] values =
        Arrays.stream(hits.points()).map(inputs::fromNormal).toArray(double[][]::new);
    double chance = 1 / WeightedSample.ess(weights);
    List<InputInfluence> all = new ArrayList<>();
    for (int j = 0; j < inputs.size(); j++) {
      WeightedSample before = WeightedSample.unweighted(column(usual, j));
      WeightedSample after = new WeightedSample(column(values, j), weights);
      WeightedSample scores = new WeightedSample(column(hits.points(), j), weights);
      // Where inputs depend on each other, a score is not one input's own.
      boolean own = !inputs.isInherited(j) && inputs.constraints().isEmpty();
      double shift = own ? scores.mean() : (after.mean() - before.mean()) / before.sd();
      double variance = Math.max(1e-4, Math.pow(own ? scores.sd() : after.sd() / before.sd(), 2));
      double divergence = (shift * shift + variance - 1 - Math.log(variance)) / 2 - chance;
      all.add(
          new InputInfluence(
              inputs.names().get(j),
              divergence > 0 ? divergence : 0,
              before.mean(),
              before.sd(),
              after.mean(),
              after.sd(),
              Math.pow(scores.mean(), 2) + Math.pow(scores.sd(), 2) - 1));
    }
    double total =
        Math.max(Double.MIN_NORMAL, all.stream().mapToDouble(InputInfluence::share).sum());
    return all.stream()
        .map(
            i ->
                new InputInfluence(
                    i.name, i.share / total, i.usualMean, i.usualSd, i.mean, i.sd, i.excess))
        .toList();
  }
}
