package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.work.DirectContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Drives a {@link Scheduler} with pretend workers in virtual time, from a seed. Models really run,
 * one after another, and spend time by calling {@link #sleep}. Nothing else takes any.
 */
public final class VirtualCluster {
  private static final double TICK_SECONDS = 1;
  private static final int WORKERS_PER_NODE = 4;
  private static final double LONGEST_SILENCE = 1e7;

  private final PriorityQueue<Happening> agenda =
      new PriorityQueue<>(
          Comparator.comparingDouble(Happening::time).thenComparingLong(Happening::sequence));
  private final Map<Integer, Long> running = new HashMap<>();
  private final Set<Integer> dead = new HashSet<>();
  private final DirectContext context = new DirectContext();
  private final LongSupplier processorClock;
  private Faults faults = Faults.NONE;
  private RandomStream random = RandomStream.of(0);
  private Consumer<Order> observer = order -> {};
  private double now;
  private long modelNanos;
  private long sequence;
  private int workers;
  private double lastActive;
  private Consumer<Event> scheduler = event -> {};

  /**
   * What goes wrong, each as a chance for a message or a lease.
   *
   * @param latency the mean of each message's exponential delay, which also reorders them
   * @param lost the link then counts as broken, and its worker as lost until it joins again
   */
  public record Faults(double latency, double lost, double duplicated, double workerDeath) {
    public static final Faults NONE = new Faults(0, 0, 0, 0);
  }

  /** A run that ended without failing. */
  public record Outcome(
      AbcHistory history, StopReason reason, List<WorkerTimeline.Span> timeline) {}

  private record Happening(double time, long sequence, Runnable action) {}

  public VirtualCluster() {
    this(() -> 0);
  }

  /** Models also spend whatever passes on this clock, in nanoseconds, while they run. */
  public VirtualCluster(LongSupplier processorClock) {
    this.processorClock = processorClock;
  }

  /** For models to call in place of sleeping. */
  public void sleep(double seconds) {
    modelNanos += (long) (seconds * 1e9);
  }

  public VirtualCluster withFaults(Faults chances, long seed) {
    faults = chances;
    random = RandomStream.of(seed);
    return this;
  }

  public VirtualCluster observing(Consumer<Order> orders) {
    observer = orders;
    return this;
  }

  public InferenceResult result(AbcStudy abc, int workerCount) {
    Outcome outcome = run(Start.fresh(abc), workerCount);
    return AbcFit.of(abc, outcome.history(), outcome.reason()).result();
  }

  /** Runs to the end. A cluster runs once. */
  public Outcome run(Start start, int workerCount) {
    Scheduler machine = new Scheduler(start);
    List<StopReason> finished = new ArrayList<>();
    try (TaskRunner<InferenceTask, InferenceReply> runner =
        new InferenceWorkload(start.abc(), () -> modelNanos + processorClock.getAsLong())
            .openRunner()) {
      scheduler = event -> machine.handle(now, event).forEach(o -> carryOut(o, runner, finished));
      for (int i = 0; i < workerCount; i++) {
        join();
      }
      tick();
      while (finished.isEmpty()) {
        Happening next = agenda.remove();
        now = next.time();
        next.action().run();
      }
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new RunFailedException("the model cannot start: " + e.getMessage(), e);
    }
    return new Outcome(machine.history(), finished.get(0), machine.timeline());
  }

  private void carryOut(
      Order order, TaskRunner<InferenceTask, InferenceReply> runner, List<StopReason> finished) {
    observer.accept(order);
    if (order instanceof Order.Run run) {
      lastActive = now;
      send(run.worker(), false, () -> work(run, runner));
    } else if (order instanceof Order.Cancel cancel) {
      send(
          cancel.worker(),
          true,
          () -> answer(cancel.worker(), cancel.leaseId(), new Event.Cancelled(cancel.leaseId())));
    } else if (order instanceof Order.Compute compute) {
      after(delay(), () -> scheduler.accept(compute.job().get()));
    } else if (order instanceof Order.Finish finish) {
      finished.add(finish.reason());
    } else if (order instanceof Order.Fail fail) {
      throw new RunFailedException(fail.message());
    }
  }

  private void work(Order.Run run, TaskRunner<InferenceTask, InferenceReply> runner) {

    LeaseResult batch;
    try {
      batch = (LeaseResult) runner.run(run.lease(), context.with(run.shared()));
    } catch (Exception e) {
      throw new IllegalStateException("a lease broke its runner", e);
    }
    running.put(run.worker(), run.leaseId());
    if (random.nextDouble() < faults.workerDeath()) {
      after(random.nextDouble() * batch.seconds(), () -> kill(run.worker(), true));
    }
    after(
        batch.seconds(),
        () -> answer(run.worker(), run.leaseId(), new Event.Finished(run.leaseId(), batch)));
  }

  private void answer(int worker, long leaseId, Event event) {
    if (running.remove(worker, leaseId)) {
      send(worker, true, () -> scheduler.accept(event));
    }
  }

  private void send(int worker, boolean mayRepeat, Runnable arrival) {
    if (random.nextDouble() < faults.lost()) {
      kill(worker, false);
      return;
    }
    after(delay(), arrival);
    if (mayRepeat && random.nextDouble() < faults.duplicated()) {
      after(10 * delay(), arrival);
    }
  }

  /** A worker that is only cut off runs on, so its result may still turn up. */
  private void kill(int worker, boolean crashed) {
    if (crashed) {
      running.remove(worker);
    }
    if (dead.add(worker)) {
      after(10 * delay(), () -> scheduler.accept(new Event.WorkerLost(worker, crashed)));
      after(20 * delay(), this::join);
    }
  }

  private void join() {
    int worker = workers++;
    Event joined = new Event.WorkerJoined(worker, "node-" + worker / WORKERS_PER_NODE);
    after(delay(), () -> scheduler.accept(joined));
  }

  private void tick() {
    if (now - lastActive > LONGEST_SILENCE) {
      throw new IllegalStateException("the scheduler has stopped giving out work");
    }
    scheduler.accept(new Event.Tick());
    after(Math.max(TICK_SECONDS, (now - lastActive) / 10), this::tick);
  }

  private double delay() {
    return faults.latency() * random.nextExponential();
  }

  private void after(double seconds, Runnable action) {
    agenda.add(new Happening(now + seconds, sequence++, action));
  }
}
