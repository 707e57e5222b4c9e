package dev.forerun.actors.internal.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;

/** Hands a {@link WorkerPool}'s tasks to idle workers, oldest first, and again if they are lost. */
final class TaskDispatcher<T, R> extends AbstractBehavior<TaskDispatcher.Command<T, R>> {
  private static final int MOST_CRASHES = 3;

  sealed interface Command<T, R> {}

  record Submit<T, R>(Submissions.Entry<T, R> entry) implements Command<T, R> {}

  record Withdraw<T, R>(Submissions.Entry<T, R> entry) implements Command<T, R> {}

  record Close<T, R>() implements Command<T, R> {}

  private record Event<T, R>(WorkerEvent<T, R> event) implements Command<T, R> {}

  private record Attempt<T, R>(Submissions.Entry<T, R> entry, List<String> crashedNodes) {}

  private final Submissions<T, R> submissions;
  private final Queue<Attempt<T, R>> waiting =
      new PriorityQueue<>(Comparator.comparingLong(attempt -> attempt.entry().id()));
  private final Deque<WorkerHandle<T>> idle = new ArrayDeque<>();
  private final Map<Integer, Attempt<T, R>> attemptByWorker = new HashMap<>();
  private final Map<Long, WorkerHandle<T>> workerByTask = new HashMap<>();

  static <T, R> Behavior<Command<T, R>> create(
      WorkerSource source, Workload<T, R> workload, Submissions<T, R> submissions) {
    return Behaviors.setup(context -> new TaskDispatcher<>(context, source, workload, submissions));
  }

  private TaskDispatcher(
      ActorContext<Command<T, R>> context,
      WorkerSource source,
      Workload<T, R> workload,
      Submissions<T, R> submissions) {
    super(context);
    this.submissions = submissions;
    ActorRef<Command<T, R>> self = context.getSelf();
    context.watchWith(
        context.spawn(source.pool(workload, event -> self.tell(new Event<>(event))), "pool"),
        new Close<>());
  }

  @Override
  public Receive<Command<T, R>> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(
            PostStop.class,
            signal -> {
              submissions.onDispatcherStopped();
              return this;
            })
        .build();
  }

  private Behavior<Command<T, R>> onCommand(Command<T, R> command) {
    if (command instanceof Event<T, R> event) {
      onEvent(event.event());
    } else if (command instanceof Submit<T, R> submit) {
      waiting.add(new Attempt<>(submit.entry(), List.of()));
    } else if (command instanceof Withdraw<T, R> withdraw) {
      WorkerHandle<T> worker = workerByTask.get(withdraw.entry().id());
      if (worker != null) {
        worker.cancel(withdraw.entry().id());
      }
    } else {
      return Behaviors.stopped();
    }
    dispatch();
    return this;
  }

  private void onEvent(WorkerEvent<T, R> event) {
    if (event instanceof WorkerEvent.Joined<T, R> joined) {
      idle.add(joined.worker());
    } else if (event instanceof WorkerEvent.Finished<T, R> done) {
      onAnswer(done.worker(), done.taskId(), attempt -> attempt.entry().succeed(done.result()));
    } else if (event instanceof WorkerEvent.Failed<T, R> failed) {
      RuntimeException cause = Causes.exception(failed.cause(), failed.badInput());
      onAnswer(failed.worker(), failed.taskId(), attempt -> attempt.entry().fail(cause));
    } else if (event instanceof WorkerEvent.Cancelled<T, R> cancelled) {
      onAnswer(cancelled.worker(), cancelled.taskId(), waiting::add);
    } else if (event instanceof WorkerEvent.Lost<T, R> lost) {
      onLost(lost);
    } else if (event instanceof WorkerEvent.CannotStart<T, R> unfit && unfit.fatal()) {
      submissions.refuse(Causes.exception(unfit.cause(), unfit.badInput()));
    }
  }

  private void onAnswer(WorkerHandle<T> worker, long taskId, Consumer<Attempt<T, R>> settle) {
    Attempt<T, R> attempt = attemptByWorker.get(worker.id());
    if (attempt != null && attempt.entry().id() == taskId) {
      attemptByWorker.remove(worker.id());
      workerByTask.remove(taskId);
      idle.add(worker);
      settle.accept(attempt);
    }
  }

  private void onLost(WorkerEvent.Lost<T, R> lost) {
    idle.removeIf(worker -> worker.id() == lost.worker().id());
    Attempt<T, R> attempt = attemptByWorker.remove(lost.worker().id());
    if (attempt == null) {
      return;
    }
    workerByTask.remove(attempt.entry().id());
    List<String> crashed = new ArrayList<>(attempt.crashedNodes());
    if (lost.crashed()) {
      crashed.add(lost.worker().node());
    }
    if (crashed.size() < MOST_CRASHES) {
      waiting.add(new Attempt<>(attempt.entry(), crashed));
    } else {
      attempt
          .entry()
          .fail(
              new RunFailedException(
                  "a task was set aside because three nodes went down while running it ("
                      + String.join(", ", crashed)
                      + "); see their logs for a crash or a lack of memory"));
    }
  }

  private void dispatch() {
    while (!idle.isEmpty() && !waiting.isEmpty()) {
      Attempt<T, R> attempt = waiting.remove();
      Submissions.Entry<T, R> entry = attempt.entry();
      if (!entry.future().isDone()) {
        WorkerHandle<T> worker = idle.remove();
        attemptByWorker.put(worker.id(), attempt);
        workerByTask.put(entry.id(), worker);
        worker.run(entry.id(), entry.task(), entry.shared());
      }
    }
  }
}
