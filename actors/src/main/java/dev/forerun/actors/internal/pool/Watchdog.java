package dev.forerun.actors.internal.pool;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Knows the live worker threads, and polls them for overdue tasks while there are any. */
final class Watchdog {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long TASK_GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long CLOSE_GRACE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Set<WorkerThread<?, ?>> threads = ConcurrentHashMap.newKeySet();
  private boolean polling;

  synchronized void add(WorkerThread<?, ?> thread) {
    if (!polling) {
      Background.daemon("forerun-watchdog", this::poll).start();
      polling = true;
    }
    threads.add(thread);
  }

  void remove(WorkerThread<?, ?> thread) {
    threads.remove(thread);
  }

  void awaitEnded() {
    boolean interrupted = Thread.interrupted();
    long start = System.nanoTime();
    while (worthWaiting(System.nanoTime() - start)) {
      LockSupport.parkNanos(1_000_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean worthWaiting(long waited) {
    return waited < CLOSE_GRACE_NANOS
        && threads.stream().anyMatch(t -> waited < TASK_GRACE_NANOS || !t.ignoresCancellation());
  }

  private void poll() {
    while (stillNeeded()) {
      LockSupport.parkNanos(POLL_NANOS);
      threads.forEach(WorkerThread::checkOverdue);
    }
  }

  private synchronized boolean stillNeeded() {
    polling = !threads.isEmpty();
    return polling;
  }
}
