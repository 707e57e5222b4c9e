package dev.forerun.actors.internal.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.Workload;
import java.util.function.Consumer;

/**
 * Supervises one worker, whose tasks run on a {@link WorkerThread}. When the runner is spent the
 * actor fails, and is restarted with a fresh thread and runner, behind the same handle.
 */
final class Worker<T, R> extends AbstractBehavior<Worker.RunnerSpent> {
  /** What all the workers of a pool have in common. */
  record Crew<T, R>(
      Workload<T, R> workload,
      Consumer<WorkerEvent<T, R>> client,
      ActorRef<LocalPool.Command<T>> pool,
      Watchdog watchdog,
      DerivedValues derived) {}

  static final class RunnerSpent extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final WorkerThread<T, R> thread;

  static <T, R> Behavior<RunnerSpent> create(int id, Crew<T, R> crew) {
    LocalWorker<T, R> handle = new LocalWorker<>(id, crew.client(), crew.derived());
    return Behaviors.supervise(
            Behaviors.<RunnerSpent>setup(context -> new Worker<>(context, handle, crew)))
        .onFailure(RunnerSpent.class, SupervisorStrategy.restart().withLoggingEnabled(false));
  }

  private Worker(ActorContext<RunnerSpent> context, LocalWorker<T, R> handle, Crew<T, R> crew) {
    super(context);
    ActorRef<RunnerSpent> self = context.getSelf();
    thread = new WorkerThread<>(handle, crew, () -> self.tell(new RunnerSpent()));
    thread.start();
  }

  @Override
  public Receive<RunnerSpent> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(
            spent -> {
              throw spent;
            })
        .onSignal(PreRestart.class, signal -> retire())
        .onSignal(PostStop.class, signal -> retire())
        .build();
  }

  private Behavior<RunnerSpent> retire() {
    thread.retire();
    return this;
  }
}
