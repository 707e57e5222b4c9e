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
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One worker. Its tasks run on a {@link WorkerThread}. When the runner is spent the actor fails,
 * and its supervisor restarts it with a fresh thread and runner, behind the same handle.
 */
final class Worker<T, R> extends AbstractBehavior<Worker.Command<T, R>> {
  sealed interface Command<T, R> {}

  private record Run<T, R>(PooledTask<T> job) implements Command<T, R> {}

  private record Cancel<T, R>(long taskId) implements Command<T, R> {}

  private record Answer<T, R>(WorkerEvent<T, R> event, boolean spent) implements Command<T, R> {}

  /** What all the workers of a pool have in common. */
  record Crew<T, R>(
      Workload<T, R> workload,
      ActorRef<WorkerEvent<T, R>> client,
      ActorRef<LocalPool.Command<T>> pool,
      Watchdog watchdog,
      DerivedValues derived) {}

  private static final class RunnerSpent extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Crew<T, R> crew;
  private final WorkerThread<T, R> thread;
  private boolean busy;

  static <T, R> Behavior<Command<T, R>> create(int id, Crew<T, R> crew) {
    return Behaviors.setup(
        self -> {
          Handle<T, R> handle = new Handle<>(id, self.getSelf(), crew.derived());
          return Behaviors.supervise(
                  Behaviors.<Command<T, R>>setup(context -> new Worker<>(context, handle, crew)))
              .onFailure(RunnerSpent.class, SupervisorStrategy.restart().withLoggingEnabled(false));
        });
  }

  private Worker(ActorContext<Command<T, R>> context, Handle<T, R> handle, Crew<T, R> crew) {
    super(context);
    this.crew = crew;
    thread =
        new WorkerThread<>(
            "forerun-worker-" + handle.id(),
            crew.workload(),
            new Reporter<>(handle, crew.pool()),
            crew.watchdog());
    thread.start();
  }

  @Override
  public Receive<Command<T, R>> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(PreRestart.class, signal -> retire())
        .onSignal(PostStop.class, signal -> retire())
        .build();
  }

  private Behavior<Command<T, R>> onCommand(Command<T, R> command) {
    if (command instanceof Run<T, R> run) {
      start(run.job());
    } else if (command instanceof Cancel<T, R> cancel) {
      thread.cancel(cancel.taskId());
    } else if (command instanceof Answer<T, R> answer) {
      busy = false;
      crew.client().tell(answer.event());
      if (answer.spent()) {
        throw new RunnerSpent();
      }
    }
    return this;
  }

  private void start(PooledTask<T> job) {
    if (busy) {
      throw new IllegalStateException("task " + job.id() + " was sent to a busy worker");
    }
    busy = true;
    thread.run(job);
  }

  private Behavior<Command<T, R>> retire() {
    thread.retire();
    return this;
  }

  private record Handle<T, R>(int id, ActorRef<Command<T, R>> actor, DerivedValues derived)
      implements WorkerHandle<T> {
    @Override
    public String node() {
      return LocalWorkers.NODE;
    }

    @Override
    public void run(long taskId, T task, List<Shared> shared) {
      actor.tell(new Run<>(new PooledTask<>(taskId, task, shared, derived)));
    }

    @Override
    public void cancel(long taskId) {
      actor.tell(new Cancel<>(taskId));
    }
  }

  private record Reporter<T, R>(Handle<T, R> handle, ActorRef<LocalPool.Command<T>> pool)
      implements WorkerThread.Listener<R> {
    @Override
    public void opened() {
      pool.tell(new LocalPool.Opened<>(handle));
    }

    @Override
    public void cannotOpen(Throwable cause) {
      pool.tell(new LocalPool.CannotOpen<>(handle.id(), cause));
    }

    @Override
    public void answered(long taskId, @Nullable R result, boolean spent) {
      WorkerEvent<T, R> event =
          result == null
              ? new WorkerEvent.Cancelled<>(handle, taskId)
              : new WorkerEvent.Finished<>(handle, taskId, result);
      handle.actor().tell(new Answer<>(event, spent));
    }

    @Override
    public void threw(long taskId, Throwable cause) {
      if (cause instanceof ModelUnavailableException) {
        cannotOpen(cause);
        return;
      }
      WorkerEvent<T, R> event =
          new WorkerEvent.Failed<>(
              handle, taskId, Causes.describe(cause), cause instanceof InputException);
      handle.actor().tell(new Answer<>(event, true));
    }
  }
}
