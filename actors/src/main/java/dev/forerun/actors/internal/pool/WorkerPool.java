package dev.forerun.actors.internal.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import dev.forerun.core.internal.coordination.Scheduler;
import dev.forerun.core.internal.coordination.SupervisedPool;
import dev.forerun.core.internal.coordination.SupervisorMessage;
import dev.forerun.core.internal.work.TaskJournal;
import dev.forerun.core.internal.work.Workload;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * A {@code TaskPool} over any {@link WorkerSource}. Its futures never complete on Akka's
 * dispatcher. Closing it fails the tasks that have not finished, and closes its journal.
 */
public final class WorkerPool<T, R> extends SupervisedPool<T, R> implements AutoCloseable {
  private static final AtomicLong STARTED = new AtomicLong();

  private final WorkerSource source;
  private final TaskJournal<T, R> journal;
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private final ActorRef<SupervisorMessage<T, R>> supervisor;

  private WorkerPool(
      ActorSystem<?> system,
      WorkerSource source,
      Workload<T, R> workload,
      TaskJournal<T, R> journal,
      Consumer<String> warnings) {
    super(Background.EXECUTOR, journal, warnings);
    this.journal = journal;
    this.source = source;
    supervisor =
        system.systemActorOf(
            StudySupervisor.create(source, workload, this::scheduler, () -> stopped.complete(true)),
            "forerun-tasks-" + STARTED.incrementAndGet(),
            Props.empty());
  }

  public static <T, R> WorkerPool<T, R> start(
      ActorSystem<?> system, WorkerSource source, Workload<T, R> workload) {
    return start(system, source, workload, TaskJournal.none(), warning -> {});
  }

  public static <T, R> WorkerPool<T, R> start(
      ActorSystem<?> system,
      WorkerSource source,
      Workload<T, R> workload,
      TaskJournal<T, R> journal,
      Consumer<String> warnings) {
    return new WorkerPool<>(system, source, workload, journal, warnings);
  }

  /** At least 1, so that a caller keeps a task waiting for a cluster's first node. */
  @Override
  public int workers() {
    return Math.max(1, source.nodes().stream().mapToInt(NodeStatus::workers).sum());
  }

  @Override
  public void close() {
    tell(new SupervisorMessage.ForScheduler<>(Scheduler::stop));
    Background.await(stopped, 10);
    journal.close();
  }

  @Override
  protected void tell(SupervisorMessage<T, R> message) {
    supervisor.tell(message);
  }
}
