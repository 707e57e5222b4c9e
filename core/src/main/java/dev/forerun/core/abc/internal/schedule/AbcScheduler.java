package dev.forerun.core.abc.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.GenerationPlanner;
import dev.forerun.core.abc.internal.population.NextGeneration;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.population.TicketRange;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.coordination.LeaseEnd;
import dev.forerun.core.internal.coordination.Scheduler;
import dev.forerun.core.internal.coordination.Supervision;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * ABC-SMC under all five schedulings: which tickets to lease, what their results mean, and when a
 * generation looks ahead or closes. It has no clock, thread or randomness of its own.
 */
public final class AbcScheduler implements Scheduler, Order.View {
  /** A surplus simulation shorter than this is cheaper to finish than its program is to restart. */
  private static final double RESTART_SECONDS = 1;

  private final AbcStudy abc;
  private final Supervision<InferenceTask, InferenceReply> workers;
  private final Consumer<Order> orders;
  private final WorkerTimeline timeline = new WorkerTimeline();
  private final Ledger ledger;
  private final Pipeline pipeline;
  private final LeaseAllocator allocator;
  private final StallWatch stalls;
  private final FailureWatch failures;
  private int computing;
  private boolean hasNews;
  private @Nullable StopReason stopping;
  private boolean windingUp;

  public AbcScheduler(
      Start start, Supervision<InferenceTask, InferenceReply> workers, Consumer<Order> orders) {
    abc = start.abc();
    this.workers = workers;
    this.orders = orders;
    ledger = new Ledger(start.history());
    pipeline = new Pipeline(start, orders, this::compute);
    allocator = new LeaseAllocator(abc, pipeline.stages, ledger);
    stalls = new StallWatch(abc, allocator, ledger, this::warn);
    Totals earlier = start.history().totals();
    failures =
        new FailureWatch(
            start.history().last() != null || earlier.simulations() > earlier.failures());
    Generation last = ledger.last();
    compute(() -> new Computed.Planned(GenerationPlanner.after(start, last)));
  }

  @Override
  public AbcHistory history() {
    return ledger.history(workers.usage());
  }

  @Override
  public List<WorkerTimeline.Span> timeline() {
    return timeline.spans();
  }

  @Override
  public @Nullable Status status() {
    return pipeline.stages.isEmpty()
        ? null
        : Status.of(abc, pipeline.stages.get(0), workers, ledger);
  }

  @Override
  public void proceed() {
    if (!windingUp) {
      schedule(workers.usage().seconds());
    }
    if (windingUp && allocator.oldestLeaseId() == Long.MAX_VALUE) {
      finish(requireNonNull(stopping));
    } else if (hasNews) {
      hasNews = false;
      orders.accept(new Order.Show(this));
    }
  }

  @Override
  public void tick() {
    stalls.warn(workers.usage().seconds(), pipeline.stages);
    hasNews = true;
  }

  @Override
  public void overdue(long id, double seconds) {
    stalls.see(id, seconds);
  }

  @Override
  public void warn(String message) {
    orders.accept(new Order.Warn(message));
  }

  @Override
  public void stop() {
    stopFor(StopReason.CANCELLED);
  }

  @Override
  public void fail(RuntimeException cause) {
    orders.accept(new Order.Fail(cause));
  }

  private void schedule(double now) {
    String verdict = failures.verdict(now, allocator.oldestLeaseId());
    if (verdict != null) {
      throw new RunFailedException(verdict);
    }
    pipeline.closeIfComplete(ledger, now);
    pipeline.stages.forEach(this::cancelSurplus);
    stopFor(
        stalls.reasonToStop(now, pipeline.stages, computing == 0 && allocator.budgetLeft() <= 0));
    if (stopping == null) {
      issueLeases();
      if (abc.scheduling().looksAhead() && allocator.budgetLeft() > 0) {
        pipeline.lookAhead(now, ledger.secondsPerTicket(), workers, allocator.budgetLeft());
      }
    } else if (computing == 0) {
      windingUp = true;
      workers.abandonAll();
    }
  }

  private void issueLeases() {
    while (workers.hasRoom()) {
      IssuedLease issued = allocator.next(workers.workers());
      if (issued == null) {
        return;
      }
      workers.submit(issued.assignment(), end -> onEnded(issued, end));
    }
  }

  /** Every scheduling withdraws what has not started. Only our own also ends what has. */
  private void cancelSurplus(OpenGeneration stage) {
    for (IssuedLease surplus : stage.newSurplus()) {
      if (abc.scheduling() == Scheduling.LOOK_AHEAD) {
        stage.takeBack(surplus);
        boolean spare =
            abc.problem().restartsWhenCancelled()
                && !(ledger.secondsPerTicket() >= RESTART_SECONDS);
        workers.cancel(surplus.id(), spare ? RESTART_SECONDS : 0);
      } else {
        workers.cancel(surplus.id(), Double.POSITIVE_INFINITY);
      }
    }
  }

  private void onEnded(IssuedLease issued, LeaseEnd<InferenceReply> end) {
    allocator.ended(issued);
    OpenGeneration stage = pipeline.stage(issued.lease().generation());
    boolean wanted = stage != null && stage.takeBack(issued) && !windingUp;
    if (end.kind() != LeaseEnd.Kind.WITHDRAWN) {
      timeline.add(issued, end, workers.usage().seconds());
    }
    if (end.result() instanceof LeaseResult batch) {
      ledger.count(batch);
      failures.see(issued.id(), batch);
      if (stage != null && wanted) {
        stage.book.putBack(issued.range().after(batch));
        pipeline.record(stage, batch);
      }
    } else if (stage != null && wanted) {
      runAgainOrSetAside(stage, issued, end);
    } else if (end.kind() != LeaseEnd.Kind.WITHDRAWN) {
      ledger.countCancelled();
    }
  }

  /** A lease that is to blame for its end is halved until the one ticket behind that is found. */
  private void runAgainOrSetAside(OpenGeneration stage, IssuedLease issued, LeaseEnd<?> end) {
    TicketRange range = issued.range();
    Lease lease = issued.lease();
    if (end.kind() == LeaseEnd.Kind.WITHDRAWN || end.kind() == LeaseEnd.Kind.CANCELLED) {
      stage.book.putBack(range);
      return;
    }
    boolean crashed = end.kind() == LeaseEnd.Kind.CRASHED;
    if (lease.limit() > 1 || !(crashed || range.isSuspect())) {
      stage.book.putBack(range.struck(crashed, lease.limit()));
      return;
    }
    String cause =
        "a simulation was set aside (%s), because it %s: %s"
            .formatted(
                stage.place(range.from()),
                crashed ? "crashes the process that runs it" : "breaks its worker",
                end.cause());
    LeaseResult batch = LeaseResult.setAside(range.from(), cause, lease.scaling());
    warn(cause);
    ledger.countSetAside(batch);
    failures.see(issued.id(), batch);
    stage.book.putBack(range.after(batch));
    pipeline.record(stage, batch);
  }

  private void compute(Supplier<Computed> job) {
    computing++;
    workers.compute(job, this::take);
  }

  private void take(Computed computed) {
    computing--;
    if (computed instanceof Computed.Planned planned) {
      follow(planned.plan());
    } else if (computed instanceof Computed.Weighed weighed) {
      pipeline.stages.remove(0);
      ledger.close(weighed.generation());
      workers.close(weighed.generation().number());
      orders.accept(new Order.Close(history()));
      hasNews = true;
      follow(weighed.next());
    } else if (computed instanceof Computed.Fitted fitted) {
      Segment segment = fitted.segment();
      if (segment != null && stopping == null) {
        pipeline.lookAheadTo(fitted.generation(), segment);
      }
    } else if (computed instanceof Computed.Judged judged) {
      OpenGeneration stage = pipeline.stage(judged.generation());
      for (int i = 0; stage != null && i < judged.batches().size(); i++) {
        stage.book.file(judged.batches().get(i));
      }
    }
  }

  private void follow(NextGeneration plan) {
    if (plan instanceof NextGeneration.Next next) {
      pipeline.open(next);
    } else if (plan instanceof NextGeneration.End end) {
      // A run that got where it was going says so, even if its time ran out meanwhile.
      stopping = end.reason();
      pipeline.stages.clear();
    }
  }

  private void stopFor(@Nullable StopReason reason) {
    stopping = stopping == null ? reason : stopping;
  }

  private void finish(StopReason reason) {
    if (history().hasPosterior() || reason == StopReason.CANCELLED) {
      orders.accept(new Order.Finish(reason, this));
      workers.end();
      return;
    }
    String cause = failures.causeIfNeverWorked();
    if (cause != null) {
      throw new RunFailedException("every simulation failed, the first with: " + cause);
    }
    Status status = status();
    throw new RunFailedException(
        "the run stopped (%s) before its first generation closed%s; raise that limit or the first threshold"
            .formatted(reason, status == null ? "" : ", at " + status.standing()));
  }
}
