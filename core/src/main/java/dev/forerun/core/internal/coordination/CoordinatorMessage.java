package dev.forerun.core.internal.coordination;

import dev.forerun.core.internal.work.WorkerEvent;
import org.jspecify.annotations.Nullable;

/** What a generation's coordinator is told, by its supervisor and by the workers it watches. */
public sealed interface CoordinatorMessage<T, R> {
  void deliverTo(Coordination<T, R> coordination);

  /** A task to get done, a worker to borrow, or both. */
  record Lend<T, R>(@Nullable Assignment<T> task, @Nullable WorkerLine<T, R> worker)
      implements CoordinatorMessage<T, R> {
    @Override
    public void deliverTo(Coordination<T, R> coordination) {
      coordination.onLend(task, worker);
    }
  }

  record Answered<T, R>(WorkerEvent.Answer<T, R> answer) implements CoordinatorMessage<T, R> {
    @Override
    public void deliverTo(Coordination<T, R> coordination) {
      coordination.onAnswer(answer);
    }
  }

  record Died<T, R>(WorkerEvent.Lost<T, R> loss) implements CoordinatorMessage<T, R> {
    @Override
    public void deliverTo(Coordination<T, R> coordination) {
      coordination.onDeath(loss);
    }
  }

  /** Withdraws a task, or if it has started, ends it once it has run for {@code patience}. */
  record Cancel<T, R>(long id, double patience) implements CoordinatorMessage<T, R> {
    @Override
    public void deliverTo(Coordination<T, R> coordination) {
      coordination.onCancel(id, patience);
    }
  }

  /** While an earlier generation is short of workers, they are given back as they come free. */
  record GiveWay<T, R>(boolean wanted) implements CoordinatorMessage<T, R> {
    @Override
    public void deliverTo(Coordination<T, R> coordination) {
      coordination.onGiveWay(wanted);
    }
  }

  record Tick<T, R>() implements CoordinatorMessage<T, R> {
    @Override
    public void deliverTo(Coordination<T, R> coordination) {
      coordination.onTick();
    }
  }

  /** The study is over: every task ends now, whatever its worker says. */
  record Abandon<T, R>() implements CoordinatorMessage<T, R> {
    @Override
    public void deliverTo(Coordination<T, R> coordination) {
      coordination.onAbandon();
    }
  }
}
