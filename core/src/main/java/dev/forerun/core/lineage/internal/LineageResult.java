package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.Timeline;

/** What comes of a {@link LineageTask}. */
public sealed interface LineageResult {
  record Low(Checkpoint.Chain checkpoint, LowFidelity estimate) implements LineageResult {}

  record Medium(Checkpoint.Sampler checkpoint, MediumFidelity estimate) implements LineageResult {}

  record Timed(Timeline timing) implements LineageResult {}

  record Simulated(Findings findings) implements LineageResult {}
}
