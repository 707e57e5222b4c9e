package dev.forerun.core.lineage.internal.summary;

import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.Timeline;
import java.util.List;

/**
 * All that a study learns from one trajectory. The lists of at most one stand for optional parts,
 * so that it can travel between nodes.
 *
 * @param sweep an outcome for each point of the sweep
 */
public record Findings(
    Outcome outcome,
    LowFidelity low,
    List<MediumFidelity> medium,
    List<Outcome> sweep,
    List<Timeline> timing,
    OtherOrder otherOrder) {

  /**
   * Low fidelity with each row's events in the other order; NaN where that could not be followed.
   */
  public record OtherOrder(double probabilityAny, double expectedMutants) {}

  /** From the main estimate, followed by one for each point of the sweep. */
  public static Findings of(List<LineageEstimate> estimates, List<Timeline> timing) {
    LineageEstimate main = estimates.get(0);
    return new Findings(
        Outcome.of(main),
        main.lowFidelity(),
        main.mediumFidelity().stream().toList(),
        estimates.stream().skip(1).map(Outcome::of).toList(),
        timing,
        new OtherOrder(main.probabilityAny(), main.expectedMutants()));
  }

  public Findings withOtherOrder(double probabilityAny, double expectedMutants) {
    return new Findings(
        outcome, low, medium, sweep, timing, new OtherOrder(probabilityAny, expectedMutants));
  }
}
