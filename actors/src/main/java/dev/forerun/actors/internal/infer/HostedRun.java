package dev.forerun.actors.internal.infer;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.actors.internal.pool.StudySupervisor;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.schedule.AbcScheduler;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.internal.coordination.Scheduler;
import dev.forerun.core.internal.coordination.SupervisorMessage;

/** ABC-SMC under a study supervisor that takes {@link InferenceActor}'s commands. */
public final class HostedRun {
  private HostedRun() {}

  public static Behavior<InferenceActor.Command> create(
      AbcStudy abc, WorkerSource workers, ActorRef<InferenceActor.Notice> listener) {
    return create(Start.fresh(abc), workers, new Notices(abc, listener::tell));
  }

  public static Behavior<InferenceActor.Command> create(
      Start start, WorkerSource workers, RunObserver observer) {
    Behavior<SupervisorMessage<InferenceTask, InferenceReply>> supervisor =
        StudySupervisor.create(
            workers,
            new InferenceWorkload(start.abc()),
            supervision -> new AbcScheduler(start, supervision, new Outbox(observer)),
            () -> {});
    return Behaviors.transformMessages(
        InferenceActor.Command.class,
        supervisor,
        cases -> cases.matchAny(cancel -> new SupervisorMessage.ForScheduler<>(Scheduler::stop)));
  }
}
