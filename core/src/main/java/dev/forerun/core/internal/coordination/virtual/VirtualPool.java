package dev.forerun.core.internal.coordination.virtual;

import dev.forerun.core.internal.coordination.SupervisedPool;
import dev.forerun.core.internal.coordination.SupervisorMessage;
import dev.forerun.core.internal.work.TaskJournal;
import dev.forerun.core.internal.work.WorkerUsage;
import dev.forerun.core.internal.work.Workload;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.ToDoubleBiFunction;

/**
 * A {@code TaskPool} on pretend workers. Everything happens on the driver's own thread, and time
 * passes only while it waits for one of this pool's futures, or in {@link #awaitAny}.
 */
public final class VirtualPool<T, R> extends SupervisedPool<T, R> implements AutoCloseable {
  private final VirtualTime time;
  private final VirtualSupervisor<T, R> supervisor;
  private final VirtualWorkers<T, R> workers;
  private final int count;
  private final double openedAt;

  /**
   * For a model's {@code sleep} to be timed, give the workload {@code time::nanos} as its clock.
   */
  public VirtualPool(VirtualTime time, Workload<T, R> workload, int count) {
    this(time, workload, count, TaskJournal.none());
  }

  public VirtualPool(
      VirtualTime time, Workload<T, R> workload, int count, TaskJournal<T, R> journal) {
    super(completion -> time.after(0, completion), journal, warning -> {});
    this.time = time;
    this.count = count;
    openedAt = time.now();
    supervisor = new VirtualSupervisor<>(time, this::scheduler);
    workers = new VirtualWorkers<>(time, workload, count, supervisor);
  }

  /** Each task also takes these seconds, beside what its model sleeps. */
  public VirtualPool<T, R> costing(ToDoubleBiFunction<T, R> seconds) {
    workers.charge(seconds);
    return this;
  }

  /** Charges work of the driver's own, such as training, while the workers go on. */
  public <V> CompletableFuture<V> after(double seconds, V value) {
    CompletableFuture<V> future = newFuture();
    time.after(seconds, () -> future.complete(value));
    return future;
  }

  @Override
  public int workers() {
    return count;
  }

  /** It counts the tasks that are still running too. */
  @Override
  public WorkerUsage usage() {
    double seconds = time.now() - openedAt;
    return new WorkerUsage(seconds, workers.busySeconds(), count * seconds);
  }

  @Override
  public void awaitAny(Collection<? extends CompletableFuture<?>> futures) {
    time.runUntil(CompletableFuture.anyOf(futures.toArray(CompletableFuture<?>[]::new))::isDone);
  }

  @Override
  public void close() {
    workers.close();
  }

  @Override
  protected void tell(SupervisorMessage<T, R> message) {
    supervisor.tell(message);
  }

  @Override
  protected <V> CompletableFuture<V> newFuture() {
    return new CompletableFuture<>() {
      @Override
      public <U> CompletableFuture<U> newIncompleteFuture() {
        return newFuture();
      }

      @Override
      public V get() throws InterruptedException, ExecutionException {
        time.runUntil(this::isDone);
        return super.get();
      }

      @Override
      public V join() {
        time.runUntil(this::isDone);
        return super.join();
      }
    };
  }
}
