package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.FidelityResult;
import java.util.List;

/**
 * A task: some consecutive replicates of one stream of seeds.
 *
 * @param settings for each rule to run beside the all-high model, the values of its bounds
 * @param meteredEvery in an evaluation, which replicates are run again with a meter
 */
public record ReplicateBatch(
    Purpose purpose, long stream, int first, int count, List<double[]> settings, int meteredEvery) {
  public enum Purpose {
    /** One rule, each variant alone, and the meter. */
    EVALUATE,
    /** Many rules, any of which may fail. */
    SEARCH,
    /** One replicate, untimed, with its traces. */
    SAMPLE
  }

  ReplicateBatch part(int from, int size) {
    return new ReplicateBatch(purpose, stream, from, size, settings, meteredEvery);
  }

  /** One timed run. If it failed, it has a message and no measures. */
  public record Run(
      double[] measures,
      long nanos,
      long wallNanos,
      long switches,
      boolean allHigh,
      String failure) {}

  /** Runs with the same random numbers: all-high, each rule, and each variant alone. */
  public record Replicate(Run high, List<Run> others) {}

  /** A batch's result. Lists that its purpose does not fill are empty. */
  public record Reply(
      List<String> measures,
      List<String> variants,
      List<Replicate> replicates,
      List<Costs> highCosts,
      List<Costs> switchingCosts,
      List<FidelityResult.SampleRun> samples) {}
}
