package dev.forerun.actors.internal.pool;

import dev.forerun.core.abc.StopReason;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Daemon threads for jobs that may block, and so must stay off Akka's dispatcher. */
public final class Background {
  public static final Executor EXECUTOR =
      Executors.newCachedThreadPool(job -> daemon("forerun-background", job));

  private Background() {}

  public static void run(Runnable job) {
    EXECUTOR.execute(job);
  }

  /** Works on a thread of its own, which cancelling the future interrupts. */
  public static <T> CompletableFuture<T> supply(String threadName, Supplier<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Thread thread = daemon(threadName, () -> result.complete(work.get()));
    thread.setUncaughtExceptionHandler((dying, failure) -> result.completeExceptionally(failure));
    thread.start();
    var unused =
        result.whenComplete(
            (value, failure) -> {
              if (result.isCancelled()) {
                thread.interrupt();
              }
            });
    return result;
  }

  public static Thread daemon(String name, Runnable body) {
    Thread thread = new Thread(body, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Waits for a step of shutting down, even on a thread that has been interrupted.
   *
   * @return whether the step succeeded in time
   */
  public static boolean await(Future<?> step, int seconds) {
    boolean interrupted = Thread.interrupted();
    try {
      step.get(seconds, TimeUnit.SECONDS);
      return true;
    } catch (InterruptedException again) {
      interrupted = true;
      return false;
    } catch (ExecutionException | TimeoutException failed) {
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Completes when this much wall time has passed; never, if that is infinite. */
  public static CompletableFuture<StopReason> wallTimer(double seconds) {
    CompletableFuture<StopReason> stop = new CompletableFuture<>();
    return Double.isInfinite(seconds)
        ? stop
        : stop.completeOnTimeout(
            StopReason.WALL_TIME, (long) (1000 * seconds), TimeUnit.MILLISECONDS);
  }
}
