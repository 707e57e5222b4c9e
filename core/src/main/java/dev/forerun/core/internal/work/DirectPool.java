package dev.forerun.core.internal.work;

import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Runs each task at once, on the caller's thread. It has no clock, and so no timeouts. */
public final class DirectPool<T, R> implements TaskPool<T, R>, AutoCloseable {
  private final TaskRunner<T, R> runner;
  private final DirectContext context = new DirectContext();

  public DirectPool(Workload<T, R> workload) {
    try {
      runner = workload.openRunner();
    } catch (Exception e) {
      throw unchecked(e);
    }
  }

  @Override
  public CompletableFuture<R> submit(T task, List<Shared> shared) {
    try {
      return CompletableFuture.completedFuture(runner.run(task, context.with(shared)));
    } catch (Exception e) {
      return CompletableFuture.failedFuture(unchecked(e));
    }
  }

  private static RuntimeException unchecked(Exception e) {
    return e instanceof RuntimeException plain ? plain : new RunFailedException(e.toString(), e);
  }

  @Override
  public int workers() {
    return 1;
  }

  @Override
  public void close() {
    runner.close();
  }
}
