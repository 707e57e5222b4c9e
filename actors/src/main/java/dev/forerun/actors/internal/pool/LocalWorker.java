package dev.forerun.actors.internal.pool;

import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The handle of a worker in this JVM, and its queue of tasks. Tasks and answers go straight to and
 * from the worker's thread, and the queue outlives a thread that has to be replaced.
 */
final class LocalWorker<T, R> implements WorkerHandle<T> {
  private final int id;
  private final Consumer<WorkerEvent<T, R>> client;
  private final DerivedValues derived;
  private final Deque<PooledTask<T>> waiting = new ArrayDeque<>();
  private @Nullable PooledTask<T> started;
  private @Nullable Thread taker;

  LocalWorker(int id, Consumer<WorkerEvent<T, R>> client, DerivedValues derived) {
    this.id = id;
    this.client = client;
    this.derived = derived;
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public String node() {
    return LocalWorkers.NODE;
  }

  @Override
  public synchronized void run(long taskId, T task, List<Shared> shared) {
    waiting.add(new PooledTask<>(taskId, task, shared, derived));
    LockSupport.unpark(taker);
  }

  @Override
  public void cancel(long taskId) {
    withdraw(taskId);
    synchronized (this) {
      if (started != null && started.id() == taskId) {
        started.cancel();
      }
    }
  }

  @Override
  public void withdraw(long taskId) {
    boolean removed;
    synchronized (this) {
      removed = waiting.removeIf(task -> task.id() == taskId);
    }
    if (removed) {
      client.accept(new WorkerEvent.Cancelled<>(this, taskId));
    }
  }

  /** Starts the next task. If there is none, the calling thread is unparked when one comes. */
  synchronized @Nullable PooledTask<T> take() {
    taker = Thread.currentThread();
    started = waiting.poll();
    return started;
  }

  void answer(WorkerEvent.Answer<T, R> answer) {
    client.accept(answer);
  }
}
