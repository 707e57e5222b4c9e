package dev.forerun.actors.internal.lineage;

import akka.Done;
import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.japi.function.Function;
import akka.pattern.StatusReply;
import dev.forerun.actors.internal.ActorSystems;
import dev.forerun.actors.lineage.EventSource;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.internal.AnalysisPlan;
import dev.forerun.core.lineage.internal.LineageResult;
import dev.forerun.core.lineage.internal.LineageTask;
import dev.forerun.core.lineage.internal.events.Census;
import dev.forerun.core.lineage.internal.events.EventBuffer;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary thread's end of an event source. It checks each row at once, gathers rows into
 * batches, and blocks while the source has no room. Its futures complete on Akka's dispatcher.
 */
public final class Feed implements EventSink, AutoCloseable {
  private static final int BATCH_ROWS = 4096;

  /** Enough that the host does not wait for the source's thread to be scheduled. */
  private static final int MOST_BATCHES_IN_FLIGHT = 16;

  /** How long the rows of a slow host wait for their batch to fill. */
  private static final Duration LINGER = Duration.ofMillis(100);

  /** An analysis may take any time; Akka wants a limit all the same. */
  private static final Duration PATIENCE = Duration.ofDays(200);

  private final ActorSystem<?> system;
  private final ActorRef<EventSource.Command> source;
  private final Census census;
  private final EventBuffer buffer = new EventBuffer();
  private final ReentrantLock lock = new ReentrantLock();
  private final Queue<CompletableFuture<?>> unanswered = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;
  private @Nullable Cancellable timer;
  private final Queue<CompletableFuture<Done>> inFlight = new ArrayDeque<>();
  private @Nullable CompletableFuture<LineageEstimate> result;
  private int rowsBeforeSending = BATCH_ROWS;

  private Feed(
      ActorSystem<?> system,
      AnalysisPlan plan,
      TaskPool<LineageTask, LineageResult> pool,
      int roundRows) {
    this.system = system;
    census = Census.start(plan.initialPopulation());
    source =
        ActorSystems.spawn(system, SourceActor.create(plan, pool, roundRows, () -> {}), "lineage");
  }

  /**
   * @param roundRows 0 to analyse rows as they come; otherwise so many at a time, whatever the
   *     timing, so that a resumed run asks for the very same tasks
   */
  public static Feed open(
      ActorSystem<?> system,
      AnalysisPlan plan,
      TaskPool<LineageTask, LineageResult> pool,
      int roundRows) {
    Feed feed = new Feed(system, plan, pool, roundRows);
    if (roundRows == 0) {
      feed.timer =
          system
              .scheduler()
              .scheduleWithFixedDelay(
                  LINGER, LINGER, feed::sendLingering, system.executionContext());
    }
    return feed;
  }

  /** As many rows as keep a round of medium fidelity to about a second. */
  public static int roundRows(long replicates) {
    return (int)
        Math.max(BATCH_ROWS, Math.min(EventSource.MOST_WAITING_ROWS, 5e10 / (double) replicates));
  }

  /** The listener is called on Akka's dispatcher, so it must only pass the estimate on. */
  public void listen(Consumer<LineageEstimate> listener) {
    Behavior<LineageEstimate> relay =
        Behaviors.setup(
            context -> {
              context.watch(source);
              return Behaviors.receive(LineageEstimate.class)
                  .onAnyMessage(
                      estimate -> {
                        listener.accept(estimate);
                        return Behaviors.same();
                      })
                  .onSignal(Terminated.class, signal -> Behaviors.stopped())
                  .build();
            });
    source.tell(new EventSource.Subscribe(ActorSystems.spawn(system, relay, "lineage-listener")));
  }

  @Override
  public void events(double time, long divisions, long deaths) {
    lock.lock();
    try {
      if (buffer.rows() >= rowsBeforeSending) {
        sendWhenThereIsRoom();
      }
      census.count(time, divisions, deaths);
      buffer.add(time, divisions, deaths);
    } finally {
      lock.unlock();
    }
  }

  private void sendWhenThereIsRoom() {
    if (result != null) {
      throw new IllegalStateException("the stream has ended; open another for more events");
    }
    while (!hasRoom()) {
      await(inFlight.element());
    }
    send();
  }

  /** There is none after a failure, which stays at the head of the queue. */
  private boolean hasRoom() {
    while (!inFlight.isEmpty() && inFlight.element().isDone()) {
      if (inFlight.element().isCompletedExceptionally()) {
        return false;
      }
      inFlight.remove();
    }
    return inFlight.size() < MOST_BATCHES_IN_FLIGHT;
  }

  private void send() {
    if (buffer.rows() > 0) {
      Events batch = buffer.drain();
      inFlight.add(ask(replyTo -> new EventSource.Append(batch, replyTo)));
    }
  }

  private void sendLingering() {
    if (lock.tryLock()) {
      try {
        if (hasRoom()) {
          send();
        } else if (inFlight.element().isCompletedExceptionally()) {
          // The very next row then meets the failure.
          rowsBeforeSending = 0;
        }
      } finally {
        lock.unlock();
      }
    }
  }

  /** An estimate that includes every row so far. Blocks only while the source has no room. */
  public CompletableFuture<LineageEstimate> query() {
    lock.lock();
    try {
      if (result != null) {
        return result;
      }
      sendWhenThereIsRoom();
      return ask(EventSource.Query::new);
    } finally {
      lock.unlock();
    }
  }

  /** Ends the stream, without blocking. Calling it again gives the same future. */
  public CompletableFuture<LineageEstimate> finish() {
    lock.lock();
    try {
      if (result == null) {
        send();
        end(ask(EventSource.Finish::new));
      }
      return Objects.requireNonNull(result);
    } finally {
      lock.unlock();
    }
  }

  private void end(CompletableFuture<LineageEstimate> outcome) {
    result = outcome;
    rowsBeforeSending = 0;
    if (timer != null) {
      timer.cancel();
    }
  }

  /** Cancels whatever has not been analysed. */
  @Override
  public void close() {
    closed = true;
    source.tell(new EventSource.Cancel());
    // A host that waits for room holds the lock, so it is let go first.
    unanswered.forEach(reply -> reply.completeExceptionally(closedStream()));
    lock.lock();
    try {
      if (result == null) {
        end(CompletableFuture.failedFuture(closedStream()));
      }
    } finally {
      lock.unlock();
    }
  }

  private static RunFailedException closedStream() {
    return new RunFailedException("the stream was closed before it was finished");
  }

  private <V> CompletableFuture<V> ask(
      Function<ActorRef<StatusReply<V>>, EventSource.Command> request) {
    CompletableFuture<V> reply = new CompletableFuture<>();
    unanswered.removeIf(CompletableFuture::isDone);
    unanswered.add(reply);
    if (closed) {
      reply.completeExceptionally(closedStream());
    }
    var unused =
        AskPattern.askWithStatus(source, request, PATIENCE, system.scheduler())
            .whenComplete(
                (value, failure) -> {
                  if (failure == null) {
                    reply.complete(value);
                  } else {
                    reply.completeExceptionally(failure);
                  }
                });
    return reply;
  }

  /** Waits, and throws an analysis's failure as it is. An interrupt stays set. */
  public static <V> V await(CompletableFuture<V> future) {
    try {
      return future.get();
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException failure) {
      Throwable cause = failure.getCause();
      if (cause instanceof InputException || cause instanceof RunFailedException) {
        throw (RuntimeException) cause;
      }
      throw new RunFailedException("the analysis was stopped: " + cause, failure);
    }
  }
}
