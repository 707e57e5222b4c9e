package dev.forerun.core.internal.coordination;

import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A worker as coordinators borrow it. Its answers and its death go straight to the one that watches
 * it; an answer that is late or repeated goes nowhere. Safe to use from any thread.
 */
public final class WorkerLine<T, R> {
  final WorkerHandle<T> handle;
  private final Set<Long> unanswered = new HashSet<>();
  private @Nullable Consumer<CoordinatorMessage<T, R>> watcher;
  private WorkerEvent.@Nullable Lost<T, R> loss;
  private volatile double lastTaskSeconds = Double.POSITIVE_INFINITY;

  private WorkerLine(WorkerHandle<T> handle) {
    this.handle = handle;
  }

  /** The client of a source of workers. It makes each a line, and tells the supervisor of it. */
  public static <T, R> Consumer<WorkerEvent<T, R>> exchange(
      Consumer<SupervisorMessage<T, R>> supervisor) {
    Map<Integer, WorkerLine<T, R>> lines = new ConcurrentHashMap<>();
    return event -> {
      if (event instanceof WorkerEvent.Answer<T, R> answer) {
        Optional.ofNullable(lines.get(answer.worker().id())).ifPresent(line -> line.hear(answer));
      } else if (event instanceof WorkerEvent.Joined<T, R> joined) {
        WorkerLine<T, R> line = new WorkerLine<>(joined.worker());
        lines.put(joined.worker().id(), line);
        supervisor.accept(new SupervisorMessage.Joined<>(line));
      } else if (event instanceof WorkerEvent.Lost<T, R> lost) {
        Optional.ofNullable(lines.remove(lost.worker().id())).ifPresent(line -> line.die(lost));
        supervisor.accept(new SupervisorMessage.Left<>(lost.worker().id()));
      } else {
        supervisor.accept(
            new SupervisorMessage.CannotStart<>((WorkerEvent.CannotStart<T, R>) event));
      }
    };
  }

  /** As with an actor, to watch a worker that has died is to hear of it at once. */
  synchronized void watch(@Nullable Consumer<CoordinatorMessage<T, R>> borrower) {
    watcher = borrower;
    if (borrower != null && loss != null) {
      borrower.accept(new CoordinatorMessage.Died<>(loss));
    }
  }

  synchronized void run(Assignment<T> task, boolean apart) {
    unanswered.add(task.id());
    try {
      if (apart) {
        handle.runApart(task.id(), task.task(), task.shared());
      } else {
        handle.run(task.id(), task.task(), task.shared());
      }
    } catch (RuntimeException neverSent) {
      unanswered.remove(task.id());
      throw neverSent;
    }
  }

  /** Takes the worker from a coordinator that has failed, and says when its tasks have ended. */
  synchronized void reclaim(Runnable whenFree) {
    Runnable check =
        () -> {
          if (unanswered.isEmpty()) {
            watcher = null;
            whenFree.run();
          }
        };
    watcher = message -> check.run();
    check.run();
    List.copyOf(unanswered).forEach(handle::cancel);
  }

  double lastTaskSeconds() {
    return lastTaskSeconds;
  }

  private synchronized void hear(WorkerEvent.Answer<T, R> answer) {
    if (answer instanceof WorkerEvent.Finished<T, R> finished) {
      lastTaskSeconds = finished.seconds();
    }
    if (unanswered.remove(answer.taskId()) && watcher != null) {
      watcher.accept(new CoordinatorMessage.Answered<>(answer));
    }
  }

  private synchronized void die(WorkerEvent.Lost<T, R> lost) {
    loss = lost;
    watch(watcher);
  }
}
