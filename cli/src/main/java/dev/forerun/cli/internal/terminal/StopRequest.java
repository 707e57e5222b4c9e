package dev.forerun.cli.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ctrl-C or SIGTERM. The process stays alive for a while so that the command can end cleanly. */
public final class StopRequest {
  private static final long GRACE_SECONDS = 20;

  private final List<Runnable> listeners = new ArrayList<>();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean requested;

  StopRequest() {}

  public boolean isRequested() {
    return requested;
  }

  /** The listener runs once, on another thread, or at once if a stop was already asked for. */
  public void onRequest(Runnable listener) {
    synchronized (this) {
      if (!requested) {
        listeners.add(listener);
        return;
      }
    }
    listener.run();
  }

  /** Asks for a stop as a signal does, and says whether anything was listening. */
  public boolean request() {
    List<Runnable> waiting;
    synchronized (this) {
      requested = true;
      waiting = List.copyOf(listeners);
      listeners.clear();
    }
    waiting.forEach(Runnable::run);
    return !waiting.isEmpty();
  }

  public void listenForSignals() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::holdExit, "forerun-stop"));
  }

  public void finished() {
    finished.countDown();
  }

  private void holdExit() {
    try {
      if (finished.getCount() > 0 && request()) {
        finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
