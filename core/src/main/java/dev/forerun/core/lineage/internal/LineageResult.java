package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.lineage.internal.events.Census;
import dev.forerun.core.lineage.internal.summary.Findings;
import java.util.List;

/** What comes of a {@link LineageTask}. */
public sealed interface LineageResult {
  record Low(Checkpoint.Chain checkpoint, LowFidelity estimate) implements LineageResult {}

  record Medium(Checkpoint.Sampler checkpoint, MediumFidelity estimate) implements LineageResult {}

  record Timed(Timeline timing) implements LineageResult {}

  record Simulated(Findings findings) implements LineageResult {}

  /** Joins the results of analyzers that are at one point, in {@link Checkpoint#start}'s order. */
  static LineageEstimate estimate(Census census, List<LineageResult> results) {
    return new LineageEstimate(
        census.time(),
        census.events(),
        census.population(),
        ((Low) results.get(0)).estimate(),
        results.stream().skip(1).findFirst().map(last -> ((Medium) last).estimate()));
  }
}
