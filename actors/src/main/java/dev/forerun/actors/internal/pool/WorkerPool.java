package dev.forerun.actors.internal.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.Workload;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A {@link TaskPool} over any {@link WorkerSource}. Its futures never complete on Akka's
 * dispatcher. Closing it fails the tasks that have not finished.
 */
public final class WorkerPool<T, R> implements TaskPool<T, R>, AutoCloseable {
  private static final AtomicLong STARTED = new AtomicLong();

  private final WorkerSource source;
  private final Submissions<T, R> submissions;
  private final ActorRef<TaskDispatcher.Command<T, R>> dispatcher;

  private WorkerPool(ActorSystem<?> system, WorkerSource source, Workload<T, R> workload) {
    this.source = source;
    submissions = new Submissions<>();
    dispatcher =
        system.systemActorOf(
            TaskDispatcher.create(source, workload, submissions),
            "forerun-tasks-" + STARTED.incrementAndGet(),
            Props.empty());
  }

  public static <T, R> WorkerPool<T, R> start(
      ActorSystem<?> system, WorkerSource source, Workload<T, R> workload) {
    return new WorkerPool<>(system, source, workload);
  }

  @Override
  public CompletableFuture<R> submit(T task, List<Shared> shared) {
    Submissions.Entry<T, R> entry = submissions.add(task, shared);
    dispatcher.tell(new TaskDispatcher.Submit<>(entry));
    var unused =
        entry
            .future()
            .whenComplete(
                (result, failure) -> {
                  submissions.remove(entry);
                  if (failure != null) {
                    dispatcher.tell(new TaskDispatcher.Withdraw<>(entry));
                  }
                });
    return entry.future();
  }

  /** At least 1, so that a caller keeps a task waiting for a cluster's first node. */
  @Override
  public int workers() {
    return Math.max(1, source.nodes().stream().mapToInt(NodeStatus::workers).sum());
  }

  @Override
  public void close() {
    dispatcher.tell(new TaskDispatcher.Close<>());
    Background.await(submissions.dispatcherStopped(), 10);
  }
}
