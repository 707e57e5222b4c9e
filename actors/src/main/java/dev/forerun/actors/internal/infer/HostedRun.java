package dev.forerun.actors.internal.infer;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.Start;

/** A study supervisor that speaks {@link InferenceActor}'s messages, on workers of any source. */
public final class HostedRun {
  private HostedRun() {}

  public static Behavior<InferenceActor.Command> create(
      AbcStudy abc, WorkerSource workers, ActorRef<InferenceActor.Notice> listener) {
    Behavior<StudySupervisor.Command> supervisor =
        StudySupervisor.create(Start.fresh(abc), workers, new Notices(abc, listener::tell));
    return Behaviors.transformMessages(
        InferenceActor.Command.class,
        supervisor,
        cases -> cases.matchAny(command -> StudySupervisor.CANCEL));
  }
}
