package dev.forerun.core.internal.work;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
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
    return new TaskGeneration<>() {
      @Override
      public CompletableFuture<R> submit(T task, List<Shared> shared) {
        return submit.apply(task, shared);
      }

      @Override
      public void close() {
        close.run();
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
