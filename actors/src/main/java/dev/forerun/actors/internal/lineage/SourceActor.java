package dev.forerun.actors.internal.lineage;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.pattern.StatusReply;
import dev.forerun.actors.lineage.EventSource;
import dev.forerun.actors.lineage.EventSource.Command;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.internal.AnalysisPlan;
import dev.forerun.core.lineage.internal.Checkpoint;
import dev.forerun.core.lineage.internal.LineageResult;
import dev.forerun.core.lineage.internal.LineageTask;
import dev.forerun.core.lineage.internal.events.Census;
import dev.forerun.core.lineage.internal.events.EventBuffer;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Carries out {@link EventSource}'s protocol, in rounds: the rows that have gathered go to every
 * analyzer, and are kept until all have answered. With each analyzer's last checkpoint, that is
 * what it takes to rebuild a lost one with no row missed or counted twice.
 */
public final class SourceActor extends AbstractBehavior<Command> {
  private static final int MOST_LOSSES_IN_A_ROUND = 3;

  private record Appended(Events events, Census after) {}

  private record Lost(int slot) implements Command {}

  private record Unsubscribe(ActorRef<LineageEstimate> subscriber) implements Command {}

  private record Round(
      AnalyzerActor.Analyze order,
      Census after,
      List<ActorRef<StatusReply<LineageEstimate>>> askers,
      SortedMap<Integer, LineageResult> results) {}

  private final TaskPool<LineageTask, LineageResult> pool;
  private final int roundRows;
  private final Runnable onStop;
  private final List<Checkpoint> checkpoints;
  private final List<ActorRef<AnalyzerActor.Command>> analyzers = new ArrayList<>();
  private final EventBuffer waiting = new EventBuffer();
  private final Queue<Appended> forLaterRounds = new ArrayDeque<>();
  private final List<ActorRef<StatusReply<Done>>> heldBack = new ArrayList<>();
  private final List<ActorRef<StatusReply<LineageEstimate>>> askers = new ArrayList<>();
  private final Set<ActorRef<LineageEstimate>> subscribers = new LinkedHashSet<>();
  private Census census;
  private Census afterWaiting;
  private boolean finishing;
  private int losses;
  private Throwable lastCause = new RunFailedException("an analyzer was stopped again and again");
  private @Nullable Round round;
  private @Nullable LineageEstimate latest;

  public static Behavior<Command> create(
      AnalysisPlan plan,
      TaskPool<LineageTask, LineageResult> pool,
      int roundRows,
      Runnable onStop) {
    return Behaviors.setup(context -> new SourceActor(context, plan, pool, roundRows, onStop));
  }

  private SourceActor(
      ActorContext<Command> context,
      AnalysisPlan plan,
      TaskPool<LineageTask, LineageResult> pool,
      int roundRows,
      Runnable onStop) {
    super(context);
    this.pool = pool;
    this.onStop = onStop;
    this.roundRows = roundRows;
    census = Census.start(plan.initialPopulation());
    afterWaiting = census;
    checkpoints = new ArrayList<>(Checkpoint.start(plan));
    for (int slot = 0; slot < checkpoints.size(); slot++) {
      analyzers.add(spawn(slot));
    }
  }

  private ActorRef<AnalyzerActor.Command> spawn(int slot) {
    ActorRef<AnalyzerActor.Command> analyzer =
        getContext()
            .spawn(
                AnalyzerActor.create(slot, checkpoints.get(slot), pool, getContext().getSelf()),
                slot == 0 ? "low-fidelity" : "medium-fidelity");
    getContext().watchWith(analyzer, new Lost(slot));
    return analyzer;
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(EventSource.Append.class, this::onAppend)
        .onMessage(EventSource.Query.class, query -> onQuery(query.replyTo()))
        .onMessage(EventSource.Finish.class, this::onFinish)
        .onMessage(EventSource.Subscribe.class, this::onSubscribe)
        .onMessage(EventSource.Cancel.class, cancel -> Behaviors.stopped())
        .onMessage(Unsubscribe.class, this::onUnsubscribe)
        .onMessage(AnalyzerActor.Analyzed.class, this::onAnalyzed)
        .onMessage(AnalyzerActor.Failed.class, this::onFailed)
        .onMessage(Lost.class, this::onLost)
        .onSignal(PostStop.class, signal -> onStopped())
        .build();
  }

  private Behavior<Command> onAppend(EventSource.Append append) {
    try {
      if (finishing) {
        throw new IllegalStateException("the stream has been finished");
      }
      census = census.after(append.events());
    } catch (InputException | IllegalStateException refusal) {
      append.replyTo().tell(StatusReply.error(refusal));
      return this;
    }
    forLaterRounds.add(new Appended(append.events(), census));
    gather();
    heldBack.add(append.replyTo());
    return proceed();
  }

  private Behavior<Command> onQuery(ActorRef<StatusReply<LineageEstimate>> asker) {
    if (round != null && waiting.rows() == 0 && finishing == round.order().last()) {
      round.askers().add(asker);
    } else if (round == null && latest != null && !finishing && waiting.rows() == 0) {
      asker.tell(StatusReply.success(latest));
    } else {
      askers.add(asker);
    }
    return proceed();
  }

  private Behavior<Command> onFinish(EventSource.Finish finish) {
    finishing = true;
    return onQuery(finish.replyTo());
  }

  private Behavior<Command> onSubscribe(EventSource.Subscribe request) {
    if (subscribers.add(request.subscriber())) {
      getContext().watchWith(request.subscriber(), new Unsubscribe(request.subscriber()));
    }
    return this;
  }

  private Behavior<Command> onUnsubscribe(Unsubscribe gone) {
    subscribers.remove(gone.subscriber());
    return this;
  }

  private void gather() {
    while (!forLaterRounds.isEmpty() && (roundRows == 0 || waiting.rows() < roundRows)) {
      Appended next = forLaterRounds.remove();
      waiting.add(next.events());
      afterWaiting = next.after();
    }
  }

  /** Starts a round if one is due, and lets senders go on if there is room. */
  private Behavior<Command> proceed() {
    if (round == null && (waiting.rows() >= Math.max(1, roundRows) || !askers.isEmpty())) {
      boolean hasAll = forLaterRounds.isEmpty();
      AnalyzerActor.Analyze order = new AnalyzerActor.Analyze(waiting.drain(), finishing && hasAll);
      round =
          new Round(
              order, afterWaiting, new ArrayList<>(hasAll ? askers : List.of()), new TreeMap<>());
      askers.removeIf(asker -> hasAll);
      gather();
      losses = 0;
      analyzers.forEach(analyzer -> analyzer.tell(order));
    }
    if (forLaterRounds.isEmpty() && waiting.rows() < EventSource.MOST_WAITING_ROWS) {
      heldBack.forEach(sender -> sender.tell(StatusReply.ack()));
      heldBack.clear();
    }
    return this;
  }

  private Behavior<Command> onAnalyzed(AnalyzerActor.Analyzed answer) {
    Round current = Objects.requireNonNull(round);
    checkpoints.set(answer.slot(), answer.checkpoint());
    current.results().put(answer.slot(), answer.result());
    if (current.results().size() < analyzers.size()) {
      return this;
    }
    LineageEstimate estimate =
        LineageResult.estimate(current.after(), List.copyOf(current.results().values()));
    latest = estimate;
    round = null;
    subscribers.forEach(subscriber -> subscriber.tell(estimate));
    current.askers().forEach(asker -> asker.tell(StatusReply.success(estimate)));
    return current.order().last() ? Behaviors.stopped() : proceed();
  }

  private Behavior<Command> onFailed(AnalyzerActor.Failed failed) {
    lastCause = failed.cause();
    return this;
  }

  private Behavior<Command> onLost(Lost lost) {
    boolean owesAnswer = round != null && !round.results().containsKey(lost.slot());
    if (owesAnswer && (++losses > MOST_LOSSES_IN_A_ROUND || lastCause instanceof InputException)) {
      return fail();
    }
    getContext().getLog().debug("Rebuilding analyzer {} from its checkpoint", lost.slot());
    analyzers.set(lost.slot(), spawn(lost.slot()));
    if (round != null && owesAnswer) {
      analyzers.get(lost.slot()).tell(round.order());
    }
    return this;
  }

  private Behavior<Command> fail() {
    refuseAll(lastCause);
    getContext().getChildren().forEach(getContext()::stop);
    return finishing ? Behaviors.stopped() : failed(lastCause);
  }

  private Behavior<Command> failed(Throwable cause) {
    return Behaviors.receive(Command.class)
        .onMessage(EventSource.Append.class, append -> refuse(append.replyTo(), cause))
        .onMessage(EventSource.Query.class, query -> refuse(query.replyTo(), cause))
        .onMessage(
            EventSource.Finish.class,
            finish -> {
              finish.replyTo().tell(StatusReply.error(cause));
              return Behaviors.stopped();
            })
        .onMessage(EventSource.Cancel.class, cancel -> Behaviors.stopped())
        .onAnyMessage(other -> Behaviors.same())
        .onSignal(PostStop.class, signal -> onStopped())
        .build();
  }

  private static <V> Behavior<Command> refuse(ActorRef<StatusReply<V>> asker, Throwable cause) {
    asker.tell(StatusReply.error(cause));
    return Behaviors.same();
  }

  private void refuseAll(Throwable cause) {
    if (round != null) {
      askers.addAll(round.askers());
      round = null;
    }
    heldBack.forEach(sender -> sender.tell(StatusReply.error(cause)));
    askers.forEach(asker -> asker.tell(StatusReply.error(cause)));
    heldBack.clear();
    askers.clear();
  }

  private Behavior<Command> onStopped() {
    refuseAll(new RunFailedException("the analysis was stopped before it had finished"));
    onStop.run();
    return Behaviors.same();
  }
}
