package dev.forerun.core.abc.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The workers: who is idle, who holds which lease, and how their time was spent. */
final class WorkerRoster {
  private final Map<Integer, String> nodes = new HashMap<>();
  private final BitSet gone = new BitSet();
  private final Set<Integer> idle = new LinkedHashSet<>();
  private final Map<Integer, Assignment> byWorker = new HashMap<>();
  private final TreeMap<Long, Assignment> byLease = new TreeMap<>();
  private final Set<String> nodesWithSuspect = new HashSet<>();
  private final WorkerTimeline timeline = new WorkerTimeline();
  private long ticketsOut;
  private double busySeconds;
  private double workerSeconds;
  private double now;

  void advanceTo(double time) {
    workerSeconds += nodes.size() * (time - now);
    now = time;
  }

  void join(int worker, String node) {
    if (!gone.get(worker) && nodes.putIfAbsent(worker, node) == null) {
      idle.add(worker);
    }
  }

  /** Returns the lease that the worker held, if any. */
  @Nullable Assignment lose(int worker) {
    Assignment held = byWorker.get(worker);
    if (held != null) {
      release(held.run.leaseId(), 0);
    }
    gone.set(worker);
    nodes.remove(worker);
    idle.remove(worker);
    return held;
  }

  /** Offers the idle workers work in turn, for as long as the offer says that there may be more. */
  void offer(Function<Integer, @Nullable Assignment> work, boolean askAll) {
    for (Iterator<Integer> workers = idle.iterator(); workers.hasNext(); ) {
      Assignment assignment = work.apply(workers.next());
      if (assignment != null) {
        workers.remove();
        hold(assignment);
      } else if (!askAll) {
        return;
      }
    }
  }

  private void hold(Assignment assignment) {
    byWorker.put(assignment.run.worker(), assignment);
    byLease.put(assignment.run.leaseId(), assignment);
    ticketsOut += assignment.run.lease().limit();
    if (assignment.range.isSuspect()) {
      nodesWithSuspect.add(assignment.node);
    }
  }

  /**
   * Frees a lease's worker, who was busy for these seconds, or if NaN for all the time it held it.
   * Returns null for a lease that has ended before.
   */
  @Nullable Assignment release(long leaseId, double seconds) {
    Assignment assignment = byLease.remove(leaseId);
    if (assignment == null) {
      return null;
    }
    byWorker.remove(assignment.run.worker());
    idle.add(assignment.run.worker());
    ticketsOut -= assignment.run.lease().limit();
    if (assignment.range.isSuspect()) {
      nodesWithSuspect.remove(assignment.node);
    }
    busySeconds += Double.isNaN(seconds) ? now - assignment.startedAt : seconds;
    timeline.add(assignment, now);
    return assignment;
  }

  boolean holds(Assignment assignment) {
    return byLease.containsKey(assignment.run.leaseId());
  }

  String nodeOf(int worker) {
    return requireNonNull(nodes.get(worker));
  }

  boolean mayRunSuspect(String node) {
    return !nodesWithSuspect.contains(node);
  }

  /** The leases that are out, the oldest first. */
  Collection<Assignment> assignments() {
    return byLease.values();
  }

  long oldestLeaseId() {
    return byLease.isEmpty() ? Long.MAX_VALUE : byLease.firstKey();
  }

  boolean hasIdle() {
    return !idle.isEmpty();
  }

  int workers() {
    return nodes.size();
  }

  long ticketsOut() {
    return ticketsOut;
  }

  double busySeconds() {
    return busySeconds;
  }

  double workerSeconds() {
    return workerSeconds;
  }

  WorkerTimeline timeline() {
    return timeline;
  }
}
