package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.smc.SmcReply;
import java.util.List;

/**
 * What a run found.
 *
 * @param answers in the order of the question's thresholds
 * @param curve the same at further thresholds, from the commonest outputs to the rarest reached
 * @param usual some draws of the inputs
 * @param inEvent some draws of the inputs given the rarest event that has an estimate
 */
public record ModelTailResult(
    List<Answer> answers,
    List<Answer> curve,
    double[][] usual,
    double[][] inEvent,
    int levels,
    boolean random,
    SmcReply.Spent spent,
    boolean complete,
    List<String> warnings) {
  /**
   * One threshold's probability.
   *
   * @param chance with failed simulations taken not to pass the threshold
   * @param withFailures with all of them taken to pass it
   * @param inputs empty on the curve, and where there is no estimate
   */
  public record Answer(
      double threshold,
      ProbabilityEstimate chance,
      ProbabilityEstimate withFailures,
      List<InputInfluence> inputs) {}
}
