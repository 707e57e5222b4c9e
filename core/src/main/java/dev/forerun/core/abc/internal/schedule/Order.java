package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.JournalEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an {@link AbcScheduler} wants stored or told, in this order. */
public sealed interface Order {
  /** Where the run stands. Read it before the order is left. */
  interface View {
    AbcHistory history();

    /** Null while no generation is open. */
    @Nullable Status status();

    List<WorkerTimeline.Span> timeline();
  }

  record Journal(JournalEntry entry) implements Order {}

  /** The history's last generation has closed. */
  record Close(AbcHistory history) implements Order {}

  record Show(View run) implements Order {}

  record Warn(String message) implements Order {}

  record Finish(StopReason reason, View run) implements Order {}

  record Fail(RuntimeException cause) implements Order {}
}
