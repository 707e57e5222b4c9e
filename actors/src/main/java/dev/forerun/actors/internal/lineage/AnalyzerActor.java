package dev.forerun.actors.internal.lineage;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.actors.lineage.EventSource;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.internal.Checkpoint;
import dev.forerun.core.lineage.internal.LineageResult;
import dev.forerun.core.lineage.internal.LineageTask;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One analysis of one stream. It holds a checkpoint and has a worker advance it, so the mathematics
 * runs on any node and never on the dispatcher. When the work fails it says why, and stops.
 */
final class AnalyzerActor extends AbstractBehavior<AnalyzerActor.Command> {
  sealed interface Command {}

  record Analyze(Events events, boolean last) implements Command {}

  private record Advanced(LineageResult result) implements Command {}

  private record Broke(Throwable cause) implements Command {}

  record Analyzed(int slot, Checkpoint checkpoint, LineageResult result)
      implements EventSource.Command {}

  record Failed(Throwable cause) implements EventSource.Command {}

  private final int slot;
  private final TaskPool<LineageTask, LineageResult> pool;
  private final ActorRef<EventSource.Command> source;
  private Checkpoint checkpoint;
  private @Nullable CompletableFuture<LineageResult> running;

  static Behavior<Command> create(
      int slot,
      Checkpoint checkpoint,
      TaskPool<LineageTask, LineageResult> pool,
      ActorRef<EventSource.Command> source) {
    return Behaviors.setup(context -> new AnalyzerActor(context, slot, checkpoint, pool, source));
  }

  private AnalyzerActor(
      ActorContext<Command> context,
      int slot,
      Checkpoint checkpoint,
      TaskPool<LineageTask, LineageResult> pool,
      ActorRef<EventSource.Command> source) {
    super(context);
    this.slot = slot;
    this.checkpoint = checkpoint;
    this.pool = pool;
    this.source = source;
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Analyze.class, this::onAnalyze)
        .onMessage(Advanced.class, this::onAdvanced)
        .onMessage(Broke.class, this::onBroke)
        .onSignal(PostStop.class, signal -> onStop())
        .build();
  }

  private Behavior<Command> onAnalyze(Analyze order) {
    running = pool.submit(new LineageTask.Advance(checkpoint, order.events(), order.last()));
    getContext()
        .pipeToSelf(
            running, (result, cause) -> cause == null ? new Advanced(result) : new Broke(cause));
    return this;
  }

  private Behavior<Command> onAdvanced(Advanced done) {
    checkpoint =
        done.result() instanceof LineageResult.Low low
            ? low.checkpoint()
            : ((LineageResult.Medium) done.result()).checkpoint();
    source.tell(new Analyzed(slot, checkpoint, done.result()));
    return this;
  }

  private Behavior<Command> onBroke(Broke broke) {
    source.tell(new Failed(broke.cause()));
    return Behaviors.stopped();
  }

  private Behavior<Command> onStop() {
    if (running != null) {
      running.cancel(true);
    }
    return this;
  }
}
