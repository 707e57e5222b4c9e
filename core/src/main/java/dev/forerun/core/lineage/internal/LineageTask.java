package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.Events;

/** The work that a lineage study gives to workers. Running a task twice does no harm. */
public sealed interface LineageTask {
  /** Takes an analyzer from a checkpoint through more rows. */
  record Advance(Checkpoint from, Events events, boolean last) implements LineageTask {}

  record LookBack(long initialPopulation, Events events, boolean everyRow) implements LineageTask {}

  /** Runs the high-fidelity model once, and analyses its events where they arise. */
  record Simulate(long trajectory, double[] parameters) implements LineageTask {}
}
