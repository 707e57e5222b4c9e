package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.Events;

/**
 * An incremental analysis of rows that a {@link Census} has checked. How the rows are cut into
 * batches, and where checkpoints are taken, changes no digit of the result.
 */
public sealed interface Analyzer permits MarkovChain, MonteCarlo {
  void accept(Events batch);

  /** Tells it that no more rows will come. */
  void end();

  /** A checkpoint, and the estimate at this point. */
  LineageResult result();
}
