package dev.forerun.actors.internal.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.core.internal.coordination.Coordination;
import dev.forerun.core.internal.coordination.CoordinatorMessage;
import dev.forerun.core.internal.coordination.SupervisorMessage;
import java.util.function.DoubleSupplier;

/**
 * Owns one generation's work: its leases, the workers that it has borrowed, and their answers,
 * deadlines and deaths, which come straight to it. Its decisions are a {@link Coordination}'s.
 */
final class GenerationCoordinator<T, R> extends AbstractBehavior<CoordinatorMessage<T, R>> {
  private final Coordination<T, R> coordination;
  private final DoubleSupplier clock;

  GenerationCoordinator(
      ActorContext<CoordinatorMessage<T, R>> context,
      ActorRef<SupervisorMessage<T, R>> supervisor,
      DoubleSupplier clock) {
    super(context);
    this.clock = clock;
    coordination = new Coordination<>(context.getSelf()::tell, supervisor::tell);
  }

  @Override
  public Receive<CoordinatorMessage<T, R>> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onMessage).build();
  }

  private Behavior<CoordinatorMessage<T, R>> onMessage(CoordinatorMessage<T, R> message) {
    coordination.handle(clock.getAsDouble(), message);
    return this;
  }
}
