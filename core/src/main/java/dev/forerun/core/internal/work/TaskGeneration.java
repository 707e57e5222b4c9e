package dev.forerun.core.internal.work;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;

/** The tasks of one generation. Closing it cancels those that have not finished. */
public interface TaskGeneration<T, R> extends TaskPool<T, R>, AutoCloseable {
  @Override
  void close();

  /** A generation that takes tasks in its own way, and is its pool in all else. */
  static <T, R> TaskGeneration<T, R> within(
      TaskPool<T, R> pool,
      BiFunction<T, List<Shared>, CompletableFuture<R>> submit,
      Runnable close) {
    Map<Long, CompletableFuture<R>> unfinished = new ConcurrentSkipListMap<>();
    AtomicLong submitted = new AtomicLong();
    AtomicBoolean closed = new AtomicBoolean();
    return new TaskGeneration<>() {
      @Override
      public CompletableFuture<R> submit(T task, List<Shared> shared) {
        if (closed.get()) {
          throw new IllegalStateException("the generation has been closed");
        }
        CompletableFuture<R> future = submit.apply(task, shared);
        long number = submitted.getAndIncrement();
        unfinished.put(number, future);
        var unused = future.whenComplete((result, failure) -> unfinished.remove(number));
        return future;
      }

      @Override
      public void close() {
        if (!closed.getAndSet(true)) {
          Tasks.cancelAll(new ArrayList<>(unfinished.values()));
          close.run();
        }
      }

      @Override
      public int workers() {
        return pool.workers();
      }

      @Override
      public TaskGeneration<T, R> openGeneration() {
        return pool.openGeneration();
      }

      @Override
      public WorkerUsage usage() {
        return pool.usage();
      }

      @Override
      public void awaitAny(Collection<? extends CompletableFuture<?>> futures) {
        pool.awaitAny(futures);
      }
    };
  }
}
