package dev.forerun.actors.lineage;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.pattern.StatusReply;
import dev.forerun.actors.internal.lineage.SourceActor;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.LocalWorkers;
import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.internal.AnalysisPlan;
import dev.forerun.core.lineage.internal.Design;
import dev.forerun.core.lineage.internal.LineageWorkload;

/**
 * The actor that takes one trajectory's events and feeds them to a low- and a medium-fidelity
 * analyzer, for hosts that have an actor system. Its messages stay within one JVM. Once an analysis
 * has failed, every reply is that failure.
 */
public final class EventSource {
  /** With this many rows waiting for the analyzers, an {@link Append} is not answered. */
  public static final int MOST_WAITING_ROWS = 65_536;

  public interface Command {}

  /**
   * The next rows. The reply comes when there is room for more, so a sender that waits for it keeps
   * memory bounded. A batch with a bad row is refused whole, and the stream goes on.
   */
  public record Append(Events events, ActorRef<StatusReply<Done>> replyTo) implements Command {}

  /** Asks for an estimate that includes at least every row appended before. */
  public record Query(ActorRef<StatusReply<LineageEstimate>> replyTo) implements Command {}

  /** Asks to be told of each new estimate. */
  public record Subscribe(ActorRef<LineageEstimate> subscriber) implements Command {}

  /** Ends the stream. The actor replies with the final estimate and stops. */
  public record Finish(ActorRef<StatusReply<LineageEstimate>> replyTo) implements Command {}

  /** Stops the actor and cancels its work. */
  public record Cancel() implements Command {}

  private EventSource() {}

  /** Each worker has a thread of its own. Two are enough: one for each fidelity. */
  public static Behavior<Command> create(LineageSettings settings, int workers) {
    LocalWorkers source = new LocalWorkers(workers);
    return Behaviors.setup(
        context -> {
          var pool =
              WorkerPool.start(
                  context.getSystem(), source, new LineageWorkload(Design.of(settings), null));
          return SourceActor.create(
              AnalysisPlan.of(settings), pool, 0, () -> Background.run(pool::close));
        });
  }
}
