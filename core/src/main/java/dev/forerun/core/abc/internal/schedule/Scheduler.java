package dev.forerun.core.abc.internal.schedule;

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
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.posterior.Totals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * ABC-SMC under all five schedulings, as one state machine: events in, orders out. It has no clock,
 * thread or randomness of its own, so actors and virtual time drive the very same logic.
 */
public final class Scheduler {
  private static final int CRASHES_TO_SET_ASIDE = 3;

  /** A surplus simulation shorter than this is cheaper to finish than its program is to restart. */
  private static final double RESTART_SECONDS = 1;

  private final AbcStudy abc;
  private final WorkerRoster roster = new WorkerRoster();
  private final Ledger ledger;
  private final Pipeline pipeline;
  private final LeaseAllocator dispatcher;
  private final StallWatch watchdog;
  private final FailureWatch failures;
  private final double patience;
  private final TreeSet<Assignment> surplus =
      new TreeSet<>(Comparator.comparingLong(assignment -> assignment.run.leaseId()));
  private List<Order> orders = new ArrayList<>();
  private double now;
  private int computing;
  private @Nullable StopReason stopping;
  private boolean ended;

  public Scheduler(Start start) {

    abc = start.abc();
    patience = abc.problem().restartsWhenCancelled() ? RESTART_SECONDS : 0;
    ledger = new Ledger(start.history());
    pipeline = new Pipeline(start, this::order);
    dispatcher = new LeaseAllocator(abc, pipeline.stages, roster, ledger);
    watchdog = new StallWatch(abc, roster, ledger, message -> order(new Order.Warn(message)));
    Totals earlier = start.history().totals();
    failures =
        new FailureWatch(
            start.history().last() != null || earlier.simulations() > earlier.failures());
    Generation last = ledger.last();
    int first = last != null ? last.number() + 1 : start.firstGeneration();
    order(new Order.Compute(first, () -> new Event.Planned(GenerationPlanner.after(start, last))));
  }

  /**
   * The first call, with any event, sets the run going.
   *
   * @param seconds since the scheduler was made
   */
  public List<Order> handle(double seconds, Event event) {
    if (ended) {
      return List.of();
    }
    now = seconds;
    roster.advanceTo(now);
    apply(event);
    proceed();
    List<Order> given = orders;
    orders = new ArrayList<>();
    return given;
  }

  public AbcHistory history() {
    return ledger.history(now, roster);
  }

  public List<WorkerTimeline.Span> timeline() {
    return roster.timeline().spans();
  }

  /** Null while no generation is open. */
  public @Nullable Status status() {
    return pipeline.stages.isEmpty()
        ? null
        : Status.of(abc, pipeline.stages.get(0), roster, ledger, now);
  }

  private void order(Order order) {
    computing += order instanceof Order.Compute ? 1 : 0;
    orders.add(order);
  }

  private void apply(Event event) {
    if (event instanceof Event.Finished finished) {
      finish(finished.leaseId(), finished.batch());
    } else if (event instanceof Event.Cancelled cancelled) {
      cutShort(roster.release(cancelled.leaseId(), Double.NaN), null);
    } else if (event instanceof Event.Broke broke) {
      cutShort(roster.release(broke.leaseId(), Double.NaN), "broke its worker: " + broke.cause());
    } else if (event instanceof Event.WorkerLost lost) {
      cutShort(roster.lose(lost.worker()), lost.crashed() ? "took down its node" : null);
    } else if (event instanceof Event.WorkerJoined joined) {
      roster.join(joined.worker(), joined.node());
    } else if (event instanceof Event.Computed computed) {
      computing--;
      take(computed);
    } else if (event instanceof Event.CancelRun) {
      stop(StopReason.CANCELLED);
    } else {
      watchdog.warn(now, pipeline.stages);
    }
  }

  private void finish(long leaseId, LeaseResult batch) {
    Assignment assignment = roster.release(leaseId, batch.seconds());
    if (assignment == null) {
      return;
    }
    ledger.count(batch);
    failures.see(leaseId, batch);
    OpenGeneration stage = pipeline.stage(assignment.run.generation());
    if (stage != null && stage.takeBack(assignment)) {
      TicketRange range = assignment.range;
      stage.book.putBack(range.after(batch));
      pipeline.record(stage, batch);
    }
  }

  /** A lease ended with no result. Its tickets run again, with their own seeds. */
  private void cutShort(@Nullable Assignment assignment, @Nullable String crash) {
    if (assignment == null) {
      return;
    }
    OpenGeneration stage = pipeline.stage(assignment.run.generation());
    if (stage == null || !stage.takeBack(assignment)) {
      ledger.countCancelled();
      return;
    }
    TicketRange range = assignment.range;
    int strikes = range.strikes() + (crash == null ? 0 : 1);
    if (strikes < CRASHES_TO_SET_ASIDE) {
      stage.book.putBack(range.struck(strikes, assignment.run.lease().limit()));
      return;
    }
    String cause =
        "a simulation was set aside after three crashes, the last time when it %s (%s)"
            .formatted(crash, stage.place(range.from()));
    LeaseResult batch = LeaseResult.setAside(range.from(), cause, assignment.run.lease().scaling());
    order(new Order.Warn(cause));
    ledger.count(batch);
    failures.see(assignment.run.leaseId(), batch);
    stage.book.putBack(new TicketRange(batch.reached(), range.to()));
    pipeline.record(stage, batch);
  }

  private void take(Event.Computed computed) {
    if (computed instanceof Event.Planned planned) {
      follow(planned.plan());
    } else if (computed instanceof Event.Weighed weighed) {
      pipeline.stages.remove(0);
      ledger.close(weighed.generation());
      order(new Order.Close(history()));
      follow(weighed.next());
    } else if (computed instanceof Event.Fitted fitted) {
      Segment segment = fitted.segment();
      if (segment != null && stopping == null) {
        pipeline.lookAheadTo(fitted.generation(), segment);
      }
    } else if (computed instanceof Event.Judged judged) {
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

  private void stop(@Nullable StopReason reason) {
    stopping = stopping == null ? reason : stopping;
  }

  private void proceed() {
    String verdict = failures.verdict(now, roster.oldestLeaseId());
    if (verdict != null) {
      end(new Order.Fail(verdict));
      return;
    }
    pipeline.closeIfComplete(ledger, now);
    if (abc.scheduling() == Scheduling.LOOK_AHEAD) {
      pipeline.stages.forEach(this::dropBeyondPrefix);
      cancelSurplus();
    }
    stop(
        watchdog.reasonToStop(
            now, pipeline.stages, computing == 0 && dispatcher.budgetLeft() <= 0));
    if (stopping == null) {
      dispatcher.dispatch(now, orders);
      if (abc.scheduling().looksAhead() && dispatcher.budgetLeft() > 0) {
        pipeline.lookAhead(now, ledger.secondsPerTicket(), roster, dispatcher.budgetLeft());
      }
    } else if (computing == 0) {
      end(ending(stopping));
    }
  }

  private void cancelSurplus() {
    while (!surplus.isEmpty()) {
      Assignment oldest = surplus.first();
      boolean isShort =
          !(ledger.secondsPerTicket() >= patience) && now - oldest.startedAt < patience;
      if (roster.holds(oldest) && isShort) {
        return;
      }
      surplus.remove(oldest);
      if (roster.holds(oldest)) {
        cancel(oldest);
      }
    }
  }

  private void dropBeyondPrefix(OpenGeneration stage) {
    if (stage.book.targetIsFinal() && stage.book.isFull()) {
      for (Assignment beyond : List.copyOf(stage.out.tailMap(stage.book.prefixEnd()).values())) {
        stage.takeBack(beyond);
        surplus.add(beyond);
      }
    }
  }

  private void cancel(Assignment assignment) {
    if (!assignment.cancelled) {
      assignment.cancelled = true;
      Order.Run run = assignment.run;
      order(new Order.Cancel(run.generation(), run.worker(), run.leaseId()));
    }
  }

  private Order ending(StopReason reason) {
    if (history().hasPosterior() || reason == StopReason.CANCELLED) {
      return new Order.Finish(reason);
    }
    String cause = failures.causeIfNeverWorked();
    if (cause != null) {
      return new Order.Fail("every simulation failed, the first with: " + cause);
    }
    Status status = status();
    return new Order.Fail(
        "the run stopped (%s) before its first generation closed%s; raise that limit or the first threshold"
            .formatted(reason, status == null ? "" : ", at " + status.standing()));
  }

  private void end(Order last) {
    for (Assignment assignment : List.copyOf(roster.assignments())) {
      cancel(assignment);
      roster.release(assignment.run.leaseId(), Double.NaN);
      ledger.countCancelled();
    }
    order(last);
    ended = true;
  }
}
