package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.Sweeps;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Independent, scored draws from a proposal, each weighted by the inputs' density over its own. */
record WeightedDraws(double[][] points, double[] scores, double[] weights) {
  /** The share is that of the inputs' distribution which the constraints allow. */
  static WeightedDraws of(Sweeps sweeps, Mixture proposal, long count, double logShare) {
    SmcReply drawn = sweeps.draw(List.of(proposal), (int) count);
    double[] weights = new double[drawn.scores().length];
    Arrays.setAll(
        weights,
        i ->
            drawn.scores()[i] == Double.NEGATIVE_INFINITY
                ? 0
                : Math.exp(
                    StudentT.logPrior(drawn.points()[i])
                        - proposal.logDensity(drawn.points()[i])
                        - logShare));
    return new WeightedDraws(drawn.points(), drawn.scores(), weights);
  }

  static WeightedDraws even(Particles prior) {
    return new WeightedDraws(prior.points(), prior.scores(), Vectors.ones(prior.size()));
  }

  WeightedDraws and(WeightedDraws more) {
    return new WeightedDraws(
        Stream.concat(Arrays.stream(points), Arrays.stream(more.points)).toArray(double[][]::new),
        DoubleStream.concat(Arrays.stream(scores), Arrays.stream(more.scores)).toArray(),
        DoubleStream.concat(Arrays.stream(weights), Arrays.stream(more.weights)).toArray());
  }

  int size() {
    return scores.length;
  }

  /** The draws in an event, which is given by their scores. */
  WeightedDraws in(DoublePredicate event) {
    int[] hits =
        IntStream.range(0, size()).filter(i -> weights[i] > 0 && event.test(scores[i])).toArray();
    return new WeightedDraws(
        Arrays.stream(hits).mapToObj(i -> points[i]).toArray(double[][]::new),
        Vectors.select(scores, hits),
        Vectors.select(weights, hits));
  }

  /** The weights over the largest, whose squares cannot underflow. */
  double[] relativeWeights() {
    double largest = Arrays.stream(weights).max().orElse(1);
    return Arrays.stream(weights).map(weight -> weight / largest).toArray();
  }

  /** A likely event is measured by its complement, so that a certain one comes out as 1. */
  ProbabilityEstimate chance(DoublePredicate event) {
    ProbabilityEstimate direct = ProbabilityEstimate.ofWeights(in(event).weights, size());
    if (!(direct.probability() > 0.5)) {
      return direct;
    }
    ProbabilityEstimate other = ProbabilityEstimate.ofWeights(in(event.negate()).weights, size());
    double missing = other.isBound() ? 0 : Math.min(0.5, other.probability());
    double most = other.isBound() ? 3 / direct.effectiveHits() : other.high();
    double error = other.isBound() ? 1 / direct.effectiveHits() : missing * other.relativeError();
    return new ProbabilityEstimate(
        1 - missing,
        error / (1 - missing),
        Math.max(0, 1 - most),
        Math.max(1 - missing, 1 - other.low()),
        size(),
        direct.hitShare(),
        direct.effectiveHits(),
        direct.basis());
  }
}
