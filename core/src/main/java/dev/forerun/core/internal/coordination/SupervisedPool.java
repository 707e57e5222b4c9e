package dev.forerun.core.internal.coordination;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.work.SetAsideException;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskGeneration;
import dev.forerun.core.internal.work.TaskJournal;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.WorkerUsage;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TaskPool} on a {@link Supervision}, for a driver that runs on a thread of its own. The
 * unfinished futures are kept on this side, so none is left waiting in a stopped actor's mailbox.
 */
public abstract class SupervisedPool<T, R> implements TaskPool<T, R> {
  private final Executor completions;
  private final TaskJournal<T, R> journal;
  private final Consumer<String> warnings;
  private final Map<Long, CompletableFuture<R>> unfinished = new ConcurrentHashMap<>();
  private final AtomicLong ids = new AtomicLong();
  private final AtomicInteger generations = new AtomicInteger();
  private volatile @Nullable Supervision<T, R> supervision;
  private volatile @Nullable RuntimeException refusal;
  private volatile WorkerUsage usage = WorkerUsage.NONE;

  /** The executor completes the futures, and so runs what the driver has chained to them. */
  protected SupervisedPool(
      Executor completions, TaskJournal<T, R> journal, Consumer<String> warnings) {
    this.journal = journal;
    this.completions = completions;
    this.warnings = warnings;
  }

  protected abstract void tell(SupervisorMessage<T, R> message);

  protected <V> CompletableFuture<V> newFuture() {
    return new CompletableFuture<>();
  }

  /** The scheduler for this pool's supervisor. The driver makes the decisions, so it has none. */
  protected final Scheduler scheduler(Supervision<T, R> own) {
    supervision = own;
    return new Scheduler() {
      @Override
      public void tick() {
        usage = own.usage();
      }

      @Override
      public void warn(String message) {
        completions.execute(() -> warnings.accept(message));
      }

      @Override
      public void stop() {
        own.end();
        fail(new RunFailedException("the workers were stopped before the task finished"));
      }

      @Override
      public void fail(RuntimeException cause) {
        refusal = cause;
        completions.execute(
            () -> unfinished.values().forEach(task -> task.completeExceptionally(cause)));
      }
    };
  }

  @Override
  public final CompletableFuture<R> submit(T task, List<Shared> shared) {
    return submit(0, task, shared);
  }

  @Override
  public final TaskGeneration<T, R> openGeneration() {
    int number = generations.incrementAndGet();
    return TaskGeneration.within(
        this,
        (task, shared) -> submit(number, task, shared),
        () -> ask(supervisor -> supervisor.close(number)));
  }

  @Override
  public WorkerUsage usage() {
    return usage;
  }

  private CompletableFuture<R> submit(int generation, T task, List<Shared> shared) {
    Assignment<T> assignment =
        new Assignment<>(ids.getAndIncrement(), generation, task, List.copyOf(shared), false);
    long id = assignment.id();
    CompletableFuture<R> future = newFuture();
    R kept = refusal == null ? journal.recall(task, shared) : null;
    if (kept != null) {
      future.complete(kept);
      return future;
    }
    unfinished.put(id, future);
    ask(
        supervisor ->
            supervisor.submit(
                assignment,
                end -> {
                  usage = supervisor.usage();
                  completions.execute(() -> complete(future, assignment, end));
                }));
    var unused =
        future.whenComplete(
            (result, failure) -> {
              unfinished.remove(id);
              if (failure != null) {
                ask(supervisor -> supervisor.cancel(id, 0));
              }
            });
    RuntimeException refused = refusal;
    if (refused != null) {
      future.completeExceptionally(refused);
    }
    return future;
  }

  private void complete(CompletableFuture<R> future, Assignment<T> task, LeaseEnd<R> end) {
    R result = end.result();
    try {
      if (result != null && !future.isDone()) {
        journal.keep(task.task(), task.shared(), result, end.seconds());
      }
    } finally {
      settle(future, end);
    }
  }

  private void settle(CompletableFuture<R> future, LeaseEnd<R> end) {
    switch (end.kind()) {
      case FINISHED -> future.complete(end.result());
      case WITHDRAWN, CANCELLED -> future.cancel(true);
      case FAILED -> future.completeExceptionally(new RunFailedException(end.cause()));
      case BAD_INPUT -> future.completeExceptionally(new InputException(end.cause()));
      case CRASHED ->
          future.completeExceptionally(
              new SetAsideException(
                  "a task was set aside, because it crashes the process that runs it: "
                      + end.cause()));
    }
  }

  private void ask(Consumer<Supervision<T, R>> request) {
    tell(
        new SupervisorMessage.ForScheduler<>(study -> request.accept(requireNonNull(supervision))));
  }
}
