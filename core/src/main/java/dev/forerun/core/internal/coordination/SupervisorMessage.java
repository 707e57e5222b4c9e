package dev.forerun.core.internal.coordination;

import dev.forerun.core.internal.work.WorkerEvent;
import java.util.function.Consumer;

/** What a study's supervisor is told. */
public sealed interface SupervisorMessage<T, R> {
  void deliverTo(Supervision<T, R> supervision);

  record Joined<T, R>(WorkerLine<T, R> worker) implements SupervisorMessage<T, R> {
    @Override
    public void deliverTo(Supervision<T, R> supervision) {
      supervision.onJoined(worker);
    }
  }

  record Left<T, R>(int worker) implements SupervisorMessage<T, R> {
    @Override
    public void deliverTo(Supervision<T, R> supervision) {
      supervision.onLeft(worker);
    }
  }

  record CannotStart<T, R>(WorkerEvent.CannotStart<T, R> node) implements SupervisorMessage<T, R> {
    @Override
    public void deliverTo(Supervision<T, R> supervision) {
      supervision.onCannotStart(node);
    }
  }

  /** {@code workerIdle}: the coordinator has nothing more for that worker, and gives it back. */
  record Ended<T, R>(LeaseEnd<R> end, boolean workerIdle) implements SupervisorMessage<T, R> {
    @Override
    public void deliverTo(Supervision<T, R> supervision) {
      supervision.onEnded(end, workerIdle);
    }
  }

  record Idle<T, R>(int worker) implements SupervisorMessage<T, R> {
    @Override
    public void deliverTo(Supervision<T, R> supervision) {
      supervision.onIdle(worker);
    }
  }

  record CoordinatorFailed<T, R>(int generation, String cause) implements SupervisorMessage<T, R> {
    @Override
    public void deliverTo(Supervision<T, R> supervision) {
      supervision.onCoordinatorFailed(generation, cause);
    }
  }

  record Tick<T, R>() implements SupervisorMessage<T, R> {
    @Override
    public void deliverTo(Supervision<T, R> supervision) {
      supervision.onTick();
    }
  }

  /** Anything for the study's own scheduler: news, a request, or the outcome of a computation. */
  record ForScheduler<T, R>(Consumer<Scheduler> call) implements SupervisorMessage<T, R> {
    @Override
    public void deliverTo(Supervision<T, R> supervision) {
      supervision.onCall(call);
    }
  }
}
