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
import dev.forerun.core.internal.coordination.virtual.VirtualSupervisor;
import dev.forerun.core.internal.coordination.virtual.VirtualTime;
import dev.forerun.core.internal.coordination.virtual.VirtualWorkers;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Runs ABC-SMC in virtual time. A cluster runs once. */
public final class VirtualCluster extends VirtualTime {
  private Consumer<Order> observer = order -> {};
  private @Nullable Outcome outcome;
  private RuntimeException failure = new IllegalStateException("the run did not end");

  /** A run that ended without failing. */
  public record Outcome(
      AbcHistory history, StopReason reason, List<WorkerTimeline.Span> timeline) {}

  public VirtualCluster() {}

  public VirtualCluster(LongSupplier processorClock) {
    super(processorClock);
  }

  @Override
  public VirtualCluster withFaults(Faults chances, long seed) {
    super.withFaults(chances, seed);
    return this;
  }

  public VirtualCluster observing(Consumer<Order> orders) {
    observer = orders;
    return this;
  }

  public InferenceResult result(AbcStudy abc, int workerCount) {
    Outcome ended = run(Start.fresh(abc), workerCount);
    return AbcFit.of(abc, ended.history(), ended.reason()).result();
  }

  public Outcome run(Start start, int workerCount) {
    VirtualSupervisor<InferenceTask, InferenceReply> supervisor =
        new VirtualSupervisor<>(this, workers -> new AbcScheduler(start, workers, this::carryOut));
    var workers =
        new VirtualWorkers<>(
            this, new InferenceWorkload(start.abc(), this::nanos), workerCount, supervisor);
    try (workers) {
      runUntil(supervisor::hasEnded);
    }
    if (outcome == null) {
      throw failure;
    }
    return outcome;
  }

  private void carryOut(Order order) {
    observer.accept(order);
    if (order instanceof Order.Finish finish) {
      outcome = new Outcome(finish.run().history(), finish.reason(), finish.run().timeline());
    } else if (order instanceof Order.Fail fail) {
      failure = fail.cause();
    }
  }
}
