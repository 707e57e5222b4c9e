package dev.forerun.core.fidelity;

import java.util.List;

/**
 * The terms of the speed-up index, 1 / ((1 - E) + E (a sum(r p) + b)), measured in separate,
 * instrumented runs.
 *
 * @param targetShare E, the share of an all-high run's time that the target causes
 * @param structureOverhead a, the variants' time with the selection model's, over theirs alone
 * @param exchangeOverhead b, the time spent handing over state, over the target's all-high time
 */
public record SpeedupIndex(
    double targetShare, List<Variant> variants, double structureOverhead, double exchangeOverhead) {
  /**
   * @param share p, the share of the target's all-high time that falls in this variant's region
   * @param relativeCost r, the cost of its transitions there, over the cost of the target's
   */
  public record Variant(String name, double share, double relativeCost) {}

  public double predictedSpeedup() {
    double cost =
        variants.isEmpty() ? 1 : variants.stream().mapToDouble(v -> v.share * v.relativeCost).sum();
    return 1 / (1 - targetShare + targetShare * (structureOverhead * cost + exchangeOverhead));
  }
}
