package dev.forerun.actors.internal.infer;

import static java.util.Objects.requireNonNull;

import dev.forerun.actors.internal.pool.Background;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.schedule.Order;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands a run's results to its observer, in order, without ever holding up the supervisor. */
final class Outbox implements Consumer<Order> {
  private static final double FLUSH_SECONDS = 1;

  private final RunObserver observer;

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(job -> Background.daemon("forerun-results", job));
  private final AtomicBoolean progressWaiting = new AtomicBoolean();
  private final List<JournalEntry> unwritten = new ArrayList<>();
  private volatile @Nullable RuntimeException broken;

  private double flushedAt;

  Outbox(RunObserver observer) {
    this.observer = observer;
  }

  /** Throws once the observer has, which fails the run. */
  @Override
  public void accept(Order order) {
    RuntimeException failure = broken;
    if (order instanceof Order.Fail fail) {
      end(fail.cause());
    } else if (failure != null) {
      throw failure;
    } else if (order instanceof Order.Journal journal) {
      unwritten.add(journal.entry());
    } else if (order instanceof Order.Show show) {
      show(show.run());
    } else if (order instanceof Order.Close close) {
      closed(close.history());
    } else if (order instanceof Order.Warn warn) {
      post(() -> observer.warning(warn.message()));
    } else if (order instanceof Order.Finish finish) {
      RunObserver.Snapshot last = snapshot(finish.run());
      flush(last.history().totals());
      post(() -> observer.finished(last, finish.reason()));
      end(null);
    }
  }

  private void flush(Totals totals) {
    List<JournalEntry> entries = List.copyOf(unwritten);
    unwritten.clear();
    post(() -> observer.journal(entries, totals));
  }

  /** A generation that closes between two flushes never reaches the journal. */
  private void closed(AbcHistory history) {
    int number = requireNonNull(history.last()).number();
    unwritten.removeIf(entry -> entry.generation() <= number);
    post(() -> observer.closed(history));
  }

  private void show(Order.View run) {
    Totals totals = run.history().totals();
    if (totals.wallSeconds() - flushedAt >= FLUSH_SECONDS) {
      flushedAt = totals.wallSeconds();
      flush(totals);
    }
    if (progressWaiting.compareAndSet(false, true)) {
      RunObserver.Snapshot snapshot = snapshot(run);
      post(
          () -> {
            progressWaiting.set(false);
            observer.progress(snapshot);
          });
    }
  }

  private static RunObserver.Snapshot snapshot(Order.View run) {
    return new RunObserver.Snapshot(run.history(), run.status(), run.timeline());
  }

  /** The observer's own failure, if there was one, is the truer cause. */
  private void end(@Nullable RuntimeException failure) {
    thread.execute(
        () -> {
          RuntimeException cause = broken != null ? broken : failure;
          if (cause != null) {
            observer.failed(cause);
          }
        });
    thread.shutdown();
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
            broken =
                failure instanceof RuntimeException unchecked
                    ? unchecked
                    : new RunFailedException(failure.toString(), failure);
          }
        });
  }
}
