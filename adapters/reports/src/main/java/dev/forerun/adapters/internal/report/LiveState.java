package dev.forerun.adapters.internal.report;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.forerun.core.internal.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * What the live view shows. Reports are built on the threads of the browsers that ask, one at a
 * time, and the run's threads take no lock that is held meanwhile.
 */
final class LiveState {
  private enum Phase {
    RUNNING,
    FINISHED,
    FAILED
  }

  private record Source(Phase phase, String message, Supplier<Report> report) {}

  /** A built state, as JSON. After the last one, nothing changes. */
  record Snapshot(String json, boolean last) {}

  private static final long LEAST_PAUSE = MILLISECONDS.toNanos(500);

  /** Building takes at most a twentieth of one core, however many browsers ask. */
  private static final int PAUSE_PER_BUILD_TIME = 19;

  /** A browser that has not asked for this long is taken to be closed. */
  private static final long PATIENCE = MILLISECONDS.toNanos(3000);

  private final Supplier<List<LiveView.Node>> nodes;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final ReentrantLock building = new ReentrantLock();
  private final Map<String, Long> watchedUntil = new HashMap<>();
  private volatile Source source;
  private volatile long due = System.nanoTime();
  private Snapshot snapshot = new Snapshot("", false);
  private String reportJson;

  LiveState(Report first, Supplier<List<LiveView.Node>> nodes) {
    this.nodes = nodes;
    source = new Source(Phase.RUNNING, "", () -> first);
    reportJson = first.toJson();
  }

  synchronized void publish(Supplier<Report> report) {
    if (source.phase == Phase.RUNNING) {
      source = new Source(Phase.RUNNING, "", report);
    }
  }

  synchronized void finish(Report report) {
    end(new Source(Phase.FINISHED, "", () -> report));
  }

  synchronized void fail(String message) {
    end(new Source(Phase.FAILED, message, source.report));
  }

  private void end(Source last) {
    if (source.phase == Phase.RUNNING) {
      source = last;
      ended.countDown();
    }
  }

  /** Waits until a newer state is due, or the run ends, and returns the state. */
  Snapshot next(String watcher) throws InterruptedException {
    expect(watcher, due);
    boolean unused = ended.await(due - System.nanoTime(), NANOSECONDS);
    return current();
  }

  Snapshot current() throws InterruptedException {
    building.lockInterruptibly();
    try {
      long start = System.nanoTime();
      Source now = source;
      if (!snapshot.last && (start - due >= 0 || now.phase != Phase.RUNNING)) {
        snapshot = build(now);
        long end = System.nanoTime();
        due = end + Math.max(LEAST_PAUSE, PAUSE_PER_BUILD_TIME * (end - start));
      }
      return snapshot;
    } finally {
      building.unlock();
    }
  }

  private Snapshot build(Source from) {
    String message = from.message;
    List<LiveView.Node> present = List.of();
    try {
      reportJson = from.report.get().toJson();
      present = nodes.get();
    } catch (RuntimeException e) {
      message = message.isEmpty() ? "This view could not be brought up to date: " + e : message;
    }
    ReportTable table = ReportTable.of("Nodes", "node", "workers");
    present.forEach(node -> table.row(node.name(), node.workers()));
    Json status =
        Json.object()
            .put("phase", from.phase)
            .put("message", message)
            .put("workers", Numbers.count(present.stream().mapToLong(LiveView.Node::workers).sum()))
            .put("where", present.size() == 1 ? "on 1 node" : "on " + present.size() + " nodes")
            .put("nodes", table.describe(1));
    return new Snapshot(
        "{\"status\":" + Json.write(status) + ",\"report\":" + reportJson + "}",
        from.phase != Phase.RUNNING);
  }

  private synchronized void expect(String watcher, long from) {
    long now = System.nanoTime();
    watchedUntil.values().removeIf(until -> until - now < 0);
    watchedUntil.put(watcher, now + Math.max(0, from - now) + PATIENCE);
  }

  synchronized void sawTheEnd(String watcher) {
    watchedUntil.remove(watcher);
    notifyAll();
  }

  /** Waits, at most this long, until every open browser has been sent the last state. */
  synchronized void awaitWatchers(long millis) throws InterruptedException {
    long start = System.nanoTime();
    long left = MILLISECONDS.toNanos(millis);
    watchedUntil.values().removeIf(until -> until - start < 0);
    while (!watchedUntil.isEmpty() && left > 0) {
      NANOSECONDS.timedWait(this, left);
      left = start + MILLISECONDS.toNanos(millis) - System.nanoTime();
    }
    watchedUntil.clear();
  }
}
