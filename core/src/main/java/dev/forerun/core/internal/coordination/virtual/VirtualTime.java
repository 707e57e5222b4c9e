package dev.forerun.core.internal.coordination.virtual;

import dev.forerun.core.model.RandomStream;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * A clock that jumps from one happening to the next, and what goes wrong meanwhile. Models really
 * run, one after another, and spend time by calling {@link #sleep}. Nothing else takes any.
 */
public class VirtualTime {
  private final Queue<Happening> agenda =
      new PriorityQueue<>(
          Comparator.comparingDouble(Happening::time).thenComparingLong(Happening::sequence));
  private final LongSupplier processorClock;
  private Faults faults = Faults.NONE;
  private RandomStream random = RandomStream.of(0);
  private double now;
  private long modelNanos;
  private long sequence;
  private boolean crashed;

  /**
   * What goes wrong.
   *
   * @param latency the mean of each message's exponential delay; above 0, workers prefetch
   * @param lost a message's chance to break its link; the worker runs on, and joins again
   * @param duplicated an answer's chance to come twice
   * @param workerDeath a task's chance to lose its worker through no fault of its own
   * @param nodeLifetime the mean seconds until a node is preempted, downed or cut off
   * @param coordinatorFailure an answer's chance to make its coordinator fail
   */
  public record Faults(
      double latency,
      double lost,
      double duplicated,
      double workerDeath,
      double nodeLifetime,
      double coordinatorFailure) {
    public static final Faults NONE = new Faults(0, 0, 0, 0);

    public Faults(double latency, double lost, double duplicated, double workerDeath) {
      this(latency, lost, duplicated, workerDeath, Double.POSITIVE_INFINITY, 0);
    }
  }

  private record Happening(double time, long sequence, Runnable action) {}

  /** Delivers in the order sent, each after a delay. */
  final class Wire {
    private final double share;
    private double lastArrival;

    /** {@code share} scales the network's latency. */
    Wire(double share) {
      this.share = share;
    }

    void send(Runnable arrival) {
      lastArrival = Math.max(lastArrival, now + share * delay());
      agenda.add(new Happening(lastArrival, sequence++, arrival));
    }
  }

  public VirtualTime() {
    this(() -> 0);
  }

  /** Models also spend whatever passes on this clock, in nanoseconds, while they run. */
  public VirtualTime(LongSupplier processorClock) {
    this.processorClock = processorClock;
  }

  public VirtualTime withFaults(Faults chances, long seed) {
    faults = chances;
    random = RandomStream.of(seed);
    return this;
  }

  /** For models to call in place of sleeping. */
  public final void sleep(double seconds) {
    modelNanos += (long) (seconds * 1e9);
  }

  /** For a model to call in place of ending its process, which dies when the task would end. */
  public final void crash() {
    crashed = true;
  }

  /** The clock by which workers time their simulations. */
  public final long nanos() {
    return modelNanos + processorClock.getAsLong();
  }

  public final double now() {
    return now;
  }

  /** Lets things happen until the condition holds, or until nothing is left to happen. */
  public final void runUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean() && !agenda.isEmpty()) {
      Happening next = agenda.remove();
      now = next.time();
      next.action().run();
    }
  }

  final void after(double seconds, Runnable action) {
    agenda.add(new Happening(now + seconds, sequence++, action));
  }

  final boolean takeCrash() {
    boolean did = crashed;
    crashed = false;
    return did;
  }

  final Faults faults() {
    return faults;
  }

  final RandomStream random() {
    return random;
  }

  final boolean happens(double chance) {
    return chance > 0 && random.nextDouble() < chance;
  }

  final double delay() {
    return faults.latency() > 0 ? faults.latency() * random.nextExponential() : 0;
  }
}
