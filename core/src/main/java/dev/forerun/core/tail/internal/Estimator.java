package dev.forerun.core.tail.internal;

/**
 * The mean weight and its errors. A sample variance knows nothing of weights that were never drawn,
 * so the error allows for one more sample of the largest weight that could have been missed.
 */
final class Estimator {
  private static final double Z_95 = 1.959963984540054;

  /** With squares that add up to this, one more full weight changes the error by 2% at most. */
  private static final double WELL_SAMPLED = 25;

  private final Tally tally;
  private final double missedWeight;
  private final double scatter;
  private final double weightBelow;
  private final double numerical;

  Estimator(ThresholdPlan.Sampled plan, Tally tally) {
    this.tally = tally;
    missedWeight = missedWeight(plan, tally);
    double samples = (double) tally.samples();
    scatter = Math.max(0, tally.squares() - tally.weights() * tally.weights() / samples);
    // A conditional weight is mostly far below its bound, and one never drawn cannot lower the
    // mean.
    boolean conditional = !(plan.proposal() instanceof TiltedProposal) && tally.weights() > 0;
    weightBelow = conditional ? scatter / tally.weights() : missedWeight;
    Bias bias = plan.bias();
    numerical =
        bias.relative() * tally.weights()
            + samples * (bias.cells() * missedWeight + bias.unseen())
            + plan.weightScale() * (double) tally.doubtful();
  }

  /**
   * Where the sum falls in clumps, all the hits can be light without any heavy one being missed.
   */
  private static double missedWeight(ThresholdPlan.Sampled plan, Tally tally) {
    if (!(plan.proposal() instanceof TiltedProposal proposal)) {
      return Math.max(1, tally.heaviest());
    }
    boolean hybrid = proposal.parts().stream().anyMatch(part -> part.copies().size() > 1);
    if (hybrid || tally.squares() >= WELL_SAMPLED || tally.weights() == 0) {
      return plan.weightScale();
    }
    double expected = (double) tally.samples() * RoughSum.meanSquare(proposal);
    double missed = Math.sqrt(Math.max(0, expected - tally.squares()));
    return Math.min(1, Math.max(tally.heaviest(), missed));
  }

  double mean() {
    return tally.weights() / (double) tally.samples();
  }

  double relativeError() {
    return Math.hypot(samplingError(), numericalError());
  }

  double samplingError() {
    return Math.sqrt(scatter + missedWeight * missedWeight) / tally.weights();
  }

  /** The part of the relative error that more samples would not shrink. */
  double numericalError() {
    return numerical == 0 ? 0 : numerical / tally.weights();
  }

  double effectiveHits() {
    double ratio = tally.weights() / Math.hypot(Math.sqrt(tally.squares()), missedWeight);
    return ratio * ratio;
  }

  /**
   * An end of the 95% interval, for a side of -1 or 1. With equal weights this is Wilson's
   * interval, which keeps its coverage where hits are few.
   */
  double intervalEnd(int side) {
    double prior = Z_95 * Z_95 * (side < 0 ? weightBelow : missedWeight) / 2;
    double halfWidth = Math.hypot(Z_95 * Math.hypot(Math.sqrt(scatter), numerical), prior);
    double end =
        (tally.weights() + prior + side * halfWidth) / ((double) tally.samples() + 2 * prior);
    return side < 0 ? Math.max(0, Math.min(end, mean())) : Math.max(end, mean());
  }
}
