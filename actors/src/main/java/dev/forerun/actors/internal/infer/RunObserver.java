package dev.forerun.actors.internal.infer;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.schedule.Status;
import dev.forerun.core.abc.internal.schedule.WorkerTimeline;
import dev.forerun.core.internal.posterior.Totals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an inference's results go. Every method is called in order on one thread that is not
 * Akka's, and may block. If one throws, the run fails.
 */
public interface RunObserver {
  /** Where a run stands. The status is null between generations and at the end. */
  record Snapshot(
      AbcHistory history, @Nullable Status status, List<WorkerTimeline.Span> timeline) {}

  /** The history's last generation has closed: store it, and only then announce it. */
  default void closed(AbcHistory history) {}

  /** The open generations' progress since the last call, every few seconds. */
  default void journal(List<JournalEntry> entries, Totals totals) {}

  /** A few times a second, unless the observer is still busy. */
  void progress(Snapshot snapshot);

  void warning(String message);

  /** Exactly one of this and {@link #failed} comes last. */
  void finished(Snapshot snapshot, StopReason reason);

  void failed(RuntimeException cause);
}
