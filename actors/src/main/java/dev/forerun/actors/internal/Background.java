package dev.forerun.actors.internal;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Daemon threads for short jobs that may block, and so must stay off Akka's dispatcher. */
public final class Background {
  public static final Executor EXECUTOR =
      Executors.newCachedThreadPool(job -> daemon("forerun-background", job));

  private Background() {}

  public static void run(Runnable job) {
    EXECUTOR.execute(job);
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
}
