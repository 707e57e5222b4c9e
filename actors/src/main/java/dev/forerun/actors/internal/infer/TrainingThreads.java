package dev.forerun.actors.internal.infer;

import dev.forerun.actors.internal.pool.Background;
import dev.forerun.core.internal.neural.Trainer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Trains networks side by side on this machine's processors, and away from Akka's dispatcher. */
public final class TrainingThreads implements Trainer, AutoCloseable {
  private static final int MOST_THREADS = 8;
  private static final int MOMENT_MILLIS = 200;

  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()),
          job -> Background.daemon("forerun-training", job));

  @Override
  public <T> CompletableFuture<T> start(Function<Executor, T> job) {
    return Background.supply("forerun-fit", () -> job.apply(threads));
  }

  @Override
  public CompletableFuture<?> moment() {
    return new CompletableFuture<Boolean>()
        .completeOnTimeout(true, MOMENT_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
