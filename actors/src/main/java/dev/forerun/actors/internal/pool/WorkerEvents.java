package dev.forerun.actors.internal.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Function;

public final class WorkerEvents {
  private WorkerEvents() {}

  /** The reference through which an actor hears from a pool, as messages of its own kind. */
  @SuppressWarnings("unchecked") // A class literal cannot carry type arguments.
  public static <T, R, M> ActorRef<WorkerEvent<T, R>> adapter(
      ActorContext<M> context, Function<WorkerEvent<T, R>, M> wrap) {
    return context.messageAdapter(
        (Class<WorkerEvent<T, R>>) (Class<?>) WorkerEvent.class, wrap::apply);
  }
}
