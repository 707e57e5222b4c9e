package dev.forerun.actors.internal.infer;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.actors.internal.pool.Causes;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.schedule.Event;
import dev.forerun.core.abc.internal.schedule.Order;
import dev.forerun.core.abc.internal.schedule.Scheduler;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.model.RunFailedException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Runs one inference: turns what workers say into the {@link Scheduler}'s events, and passes its
 * orders to a coordinator for each open generation. The worker pool is its child.
 */
public final class StudySupervisor extends AbstractBehavior<StudySupervisor.Command> {
  /** Only {@link #CANCEL} is for others to send. */
  public sealed interface Command {}

  record Happened(Event event) implements Command {}

  record Abort(RuntimeException cause) implements Command {}

  private record FromPool(WorkerEvent<InferenceTask, InferenceReply> event) implements Command {}

  private record Tick() implements Command {}

  public static final Command CANCEL = new Happened(new Event.CancelRun());

  private static final Duration TICK = Duration.ofMillis(100);
  private static final double FLUSH_SECONDS = 1;

  private final Scheduler scheduler;
  private final Outbox outbox;
  private final long startedAt = System.nanoTime();
  private final Map<Integer, WorkerHandle<InferenceTask>> workers = new HashMap<>();
  private final Map<Integer, ActorRef<GenerationCoordinator.Command>> coordinators =
      new HashMap<>();
  private final Set<String> unfitNodes = new HashSet<>();
  private double flushedAt;
  private boolean generationClosed;

  public static Behavior<Command> create(Start start, WorkerSource source, RunObserver observer) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), TICK);
                  return new StudySupervisor(context, start, source, observer);
                }));
  }

  private StudySupervisor(
      ActorContext<Command> context, Start start, WorkerSource source, RunObserver observer) {
    super(context);
    ActorRef<Command> self = context.getSelf();
    scheduler = new Scheduler(start);
    outbox = new Outbox(observer, () -> self.tell(abort("the results could not be stored")));

    Behavior<?> pool =
        source.pool(new InferenceWorkload(start.abc()), event -> self.tell(new FromPool(event)));
    context.watchWith(context.spawn(pool, "workers"), abort("the worker pool stopped"));
    self.tell(new Happened(new Event.Tick()));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(FromPool.class, message -> onWorker(message.event()))
        .onMessage(Happened.class, message -> handle(message.event()))
        .onMessage(Tick.class, tick -> onTick())
        .onMessage(Abort.class, abort -> fail(abort.cause()))
        .onSignal(PostStop.class, signal -> onStopped())
        .build();
  }

  private Behavior<Command> onWorker(WorkerEvent<InferenceTask, InferenceReply> event) {
    if (event instanceof WorkerEvent.Finished<InferenceTask, InferenceReply> finished) {
      return handle(new Event.Finished(finished.taskId(), (LeaseResult) finished.result()));
    } else if (event instanceof WorkerEvent.Cancelled<InferenceTask, InferenceReply> cancelled) {
      return handle(new Event.Cancelled(cancelled.taskId()));
    } else if (event instanceof WorkerEvent.Failed<InferenceTask, InferenceReply> failed) {
      return handle(new Event.Broke(failed.taskId(), failed.cause()));
    } else if (event instanceof WorkerEvent.Joined<InferenceTask, InferenceReply> joined) {
      workers.put(joined.worker().id(), joined.worker());
      return handle(new Event.WorkerJoined(joined.worker().id(), joined.worker().node()));
    } else if (event instanceof WorkerEvent.Lost<InferenceTask, InferenceReply> lost) {
      workers.remove(lost.worker().id());
      return handle(new Event.WorkerLost(lost.worker().id(), lost.crashed()));
    }
    return onUnfit((WorkerEvent.CannotStart<InferenceTask, InferenceReply>) event);
  }

  private Behavior<Command> onUnfit(WorkerEvent.CannotStart<InferenceTask, InferenceReply> unfit) {
    if (unfit.fatal()) {
      return fail(Causes.exception(unfit.cause(), unfit.badInput()));
    }
    if (unfitNodes.add(unfit.node())) {
      outbox.warning("workers on the node " + unfit.node() + " get no work: " + unfit.cause());
    }
    return this;
  }

  private Behavior<Command> onTick() {
    if (seconds() - flushedAt >= FLUSH_SECONDS) {
      flushedAt = seconds();
      outbox.flush(scheduler.history().totals());
    }
    outbox.progress(this::snapshot);
    return handle(new Event.Tick());
  }

  private Behavior<Command> handle(Event event) {
    try {
      for (Order order : scheduler.handle(seconds(), event)) {
        if (order instanceof Order.Finish finish) {
          outbox.flush(scheduler.history().totals());
          outbox.finished(snapshot(), finish.reason());
          return Behaviors.stopped();
        } else if (order instanceof Order.Fail failure) {
          return fail(new RunFailedException(failure.message()));
        }
        carryOut(order);
      }
    } catch (RuntimeException defect) {
      return fail(defect);
    }
    if (generationClosed) {
      generationClosed = false;
      outbox.progress(this::snapshot);
    }
    return this;
  }

  private void carryOut(Order order) {
    if (order instanceof Order.Run run) {
      coordinator(run.generation()).tell(new GenerationCoordinator.Lend(worker(run.worker()), run));
    } else if (order instanceof Order.Journal journal) {
      outbox.journal(journal.entry());
    } else if (order instanceof Order.Cancel cancel) {
      recall(cancel);
    } else if (order instanceof Order.Compute compute) {
      coordinator(compute.generation()).tell(new GenerationCoordinator.Compute(compute.job()));
    } else if (order instanceof Order.Close close) {
      outbox.closed(close.history());
      generationClosed = true;
      int number = requireNonNull(close.history().last()).number();
      requireNonNull(coordinators.remove(number)).tell(new GenerationCoordinator.Retire());
    } else if (order instanceof Order.Warn warn) {
      outbox.warning(warn.message());
    }
  }

  /** By way of the coordinator while there is one, so that it cannot overtake the lease. */
  private void recall(Order.Cancel cancel) {
    ActorRef<GenerationCoordinator.Command> coordinator = coordinators.get(cancel.generation());
    if (coordinator == null) {
      worker(cancel.worker()).cancel(cancel.leaseId());
    } else {
      coordinator.tell(new GenerationCoordinator.Recall(worker(cancel.worker()), cancel.leaseId()));
    }
  }

  private ActorRef<GenerationCoordinator.Command> coordinator(int generation) {
    return coordinators.computeIfAbsent(
        generation,
        number ->
            getContext()
                .spawn(
                    GenerationCoordinator.create(getContext().getSelf()), "generation-" + number));
  }

  private WorkerHandle<InferenceTask> worker(int id) {
    return requireNonNull(workers.get(id));
  }

  private RunObserver.Snapshot snapshot() {
    return new RunObserver.Snapshot(scheduler.history(), scheduler.status(), scheduler.timeline());
  }

  private double seconds() {
    return (System.nanoTime() - startedAt) * 1e-9;
  }

  private Behavior<Command> fail(RuntimeException cause) {
    outbox.end(cause);
    return Behaviors.stopped();
  }

  private Behavior<Command> onStopped() {
    if (!outbox.hasEnded()) {
      outbox.end(new RunFailedException("the inference's actor was stopped before it finished"));
    }
    return this;
  }

  private static Abort abort(String cause) {
    return new Abort(new RunFailedException(cause));
  }

  static RuntimeException unchecked(Throwable failure) {
    return failure instanceof RuntimeException unchecked
        ? unchecked
        : new RunFailedException(failure.toString(), failure);
  }
}
