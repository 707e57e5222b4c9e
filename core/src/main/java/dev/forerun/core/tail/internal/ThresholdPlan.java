package dev.forerun.core.tail.internal;

/** How one threshold will be answered. */
sealed interface ThresholdPlan {
  /** A level at or above the sum's maximum. */
  record Exact(double logProbability) implements ThresholdPlan {}

  /**
   * The probability is exp(logBound) times the mean of the weights, which are 0 for a miss.
   *
   * @param weightScale the size of the largest weights: 1, unless the procedure is hybrid
   * @param certain whether the level is at or below the sum's minimum
   */
  record Sampled(
      SumProposal proposal,
      double logBound,
      double rate,
      double logAsymptotic,
      Bias bias,
      double weightScale,
      boolean certain)
      implements ThresholdPlan {}
}
