package dev.forerun.actors.internal.infer;

import static java.util.Objects.requireNonNull;

import dev.forerun.actors.internal.pool.Background;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.internal.posterior.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands a run's results to its observer, in order, without ever holding up the supervisor. */
final class Outbox {
  private final RunObserver observer;
  private final Runnable onBroken;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(job -> Background.daemon("forerun-results", job));
  private final AtomicBoolean progressWaiting = new AtomicBoolean();
  private final List<JournalEntry> unwritten = new ArrayList<>();
  private volatile @Nullable RuntimeException broken;

  Outbox(RunObserver observer, Runnable onBroken) {
    this.observer = observer;
    this.onBroken = onBroken;
  }

  void journal(JournalEntry entry) {
    unwritten.add(entry);
  }

  void flush(Totals totals) {
    List<JournalEntry> entries = List.copyOf(unwritten);
    unwritten.clear();
    post(() -> observer.journal(entries, totals));
  }

  /** A generation that closes between two flushes never reaches the journal. */
  void closed(AbcHistory history) {
    int number = requireNonNull(history.last()).number();
    unwritten.removeIf(entry -> entry.generation() <= number);
    post(() -> observer.closed(history));
  }

  void progress(Supplier<RunObserver.Snapshot> source) {
    if (progressWaiting.compareAndSet(false, true)) {
      RunObserver.Snapshot snapshot = source.get();
      post(
          () -> {
            progressWaiting.set(false);
            observer.progress(snapshot);
          });
    }
  }

  void warning(String message) {
    post(() -> observer.warning(message));
  }

  void finished(RunObserver.Snapshot snapshot, StopReason reason) {
    post(() -> observer.finished(snapshot, reason));
    end(null);
  }

  /** The observer's own failure, if there was one, is the truer cause. */
  void end(@Nullable RuntimeException failure) {
    thread.execute(
        () -> {
          RuntimeException cause = broken != null ? broken : failure;
          if (cause != null) {
            observer.failed(cause);
          }
        });
    thread.shutdown();
  }

  boolean hasEnded() {
    return thread.isShutdown();
  }

  /** After a failed write nothing more is written, so what is stored has no holes. */
  private void post(Runnable call) {
    thread.execute(
        () -> {
          try {
            if (broken == null) {
              call.run();
            }
          } catch (RuntimeException | Error failure) {
            broken = StudySupervisor.unchecked(failure);
            onBroken.run();
          }
        });
  }
}
