package dev.forerun.actors.internal.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The parent of a node's workers. It reports their coming and going; tasks bypass it. */
final class LocalPool<T, R> extends AbstractBehavior<LocalPool.Command<T>> {
  sealed interface Command<T> {}

  record Opened<T>(WorkerHandle<T> worker) implements Command<T> {}

  record CannotOpen<T>(int id, Throwable cause) implements Command<T> {}

  private record Stopped<T>(int id) implements Command<T> {}

  private final Consumer<WorkerEvent<T, R>> client;
  private final Map<Integer, ActorRef<Worker.RunnerSpent>> workers = new HashMap<>();
  private final Map<Integer, WorkerHandle<T>> joined = new HashMap<>();
  private @Nullable Throwable firstFailure;
  private boolean warned;

  static <T, R> Behavior<Command<T>> create(
      int count, Workload<T, R> workload, Consumer<WorkerEvent<T, R>> client, Watchdog watchdog) {
    return Behaviors.setup(
        context ->
            new LocalPool<>(
                context,
                count,
                new Worker.Crew<>(
                    workload, client, context.getSelf(), watchdog, new DerivedValues())));
  }

  private LocalPool(ActorContext<Command<T>> context, int count, Worker.Crew<T, R> crew) {
    super(context);
    client = crew.client();
    for (int id = 0; id < count; id++) {
      ActorRef<Worker.RunnerSpent> worker = context.spawn(Worker.create(id, crew), "worker-" + id);
      context.watchWith(worker, new Stopped<>(id));
      workers.put(id, worker);
    }
  }

  @Override
  public Receive<Command<T>> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onCommand).build();
  }

  private Behavior<Command<T>> onCommand(Command<T> command) {
    if (command instanceof Opened<T> opened) {
      join(opened.worker());
    } else if (command instanceof CannotOpen<T> failed) {
      dismiss(failed.id(), failed.cause());
    } else if (command instanceof Stopped<T> stopped) {
      dismiss(stopped.id(), new RunFailedException("a worker stopped unexpectedly"));
    }
    reportFailures();
    return this;
  }

  private void join(WorkerHandle<T> worker) {
    if (workers.containsKey(worker.id()) && joined.putIfAbsent(worker.id(), worker) == null) {
      client.accept(new WorkerEvent.Joined<>(worker));
    }
  }

  private void dismiss(int id, Throwable cause) {
    ActorRef<Worker.RunnerSpent> worker = workers.remove(id);
    if (worker == null) {
      return;
    }
    getContext().unwatch(worker);
    getContext().stop(worker);
    if (firstFailure == null) {
      firstFailure = cause;
    }
    WorkerHandle<T> handle = joined.remove(id);
    if (handle != null) {
      client.accept(new WorkerEvent.Lost<>(handle, Causes.describe(cause), false));
    }
  }

  /** One report once every worker has tried to open, and another if the last one goes. */
  private void reportFailures() {
    boolean noneLeft = workers.isEmpty();
    if (firstFailure == null || joined.size() < workers.size() || (warned && !noneLeft)) {
      return;
    }
    warned = true;
    client.accept(
        new WorkerEvent.CannotStart<>(
            LocalWorkers.NODE,
            Causes.describe(firstFailure),
            noneLeft,
            firstFailure instanceof InputException));
    firstFailure = null;
  }
}
