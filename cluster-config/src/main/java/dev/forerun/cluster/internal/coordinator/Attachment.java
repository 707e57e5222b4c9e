package dev.forerun.cluster.internal.coordinator;

import akka.actor.typed.ActorRef;
import dev.forerun.actors.internal.pool.Causes;
import dev.forerun.cluster.internal.net.Channel;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.protocol.internal.ToCoordinator;
import dev.forerun.protocol.internal.ToWorker;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One pool's workers on one node: turns orders into messages, and reports into events. */
final class Attachment<T, R> {
  private static final long HELD_BYTES = 256L << 20;

  private final RemotePool<T, R> pool;
  private final String node;
  private final ActorRef<Session.Command> session;
  private final Channel<ToWorker, ToCoordinator> channel;
  private final Map<Integer, Handle> workers = new TreeMap<>();
  private final HeldValues held = new HeldValues(HELD_BYTES);

  Attachment(
      RemotePool<T, R> pool,
      String node,
      ActorRef<Session.Command> session,
      Channel<ToWorker, ToCoordinator> channel) {
    this.pool = pool;
    this.node = node;
    this.session = session;
    this.channel = channel;
    channel.send(new ToWorker.Open(pool.id(), pool.codecs().signature()));
  }

  void onReport(ToCoordinator.Report report) {
    if (report instanceof ToCoordinator.Finished finished) {
      onFinished(finished);
    } else if (report instanceof ToCoordinator.Cancelled cancelled) {
      pool.tell(new WorkerEvent.Cancelled<>(handle(cancelled.worker()), cancelled.taskId()));
    } else if (report instanceof ToCoordinator.Failed failed) {
      pool.tell(
          new WorkerEvent.Failed<>(
              handle(failed.worker()), failed.taskId(), failed.cause(), failed.badInput()));
    } else if (report instanceof ToCoordinator.Joined joined) {
      Handle worker = new Handle(pool.newWorkerId(), joined.worker());
      workers.put(joined.worker(), worker);
      pool.tell(new WorkerEvent.Joined<>(worker));
    } else if (report instanceof ToCoordinator.Lost lost) {
      pool.tell(new WorkerEvent.Lost<>(handle(lost.worker()), lost.cause(), lost.crashed()));
      workers.remove(lost.worker());
    } else if (report instanceof ToCoordinator.SomeCannotStart unable) {
      cannotRun(unable.cause());
    }
  }

  void cannotRun(String cause) {
    pool.tell(new WorkerEvent.CannotStart<>(node, cause, false));
  }

  /** Why a node went cannot be told from here, so no task is blamed. */
  void loseAll(String cause) {
    workers.values().forEach(worker -> pool.tell(new WorkerEvent.Lost<>(worker, cause, false)));
    workers.clear();
  }

  private void onFinished(ToCoordinator.Finished finished) {
    Handle worker = handle(finished.worker());
    try {
      R result = pool.codecs().results().decode(finished.result());
      pool.tell(new WorkerEvent.Finished<>(worker, finished.taskId(), result, finished.seconds()));
    } catch (RuntimeException unreadable) {
      fail(worker, finished.taskId(), unreadable);
    }
  }

  private Handle handle(int number) {
    Handle worker = workers.get(number);
    if (worker == null) {
      throw new IllegalStateException("a report from worker " + number + ", which never joined");
    }
    return worker;
  }

  private void start(Handle worker, long taskId, T task, List<Shared> shared, boolean apart) {
    if (!worker.equals(workers.get(worker.number))) {
      return;
    }
    try {
      byte[] bytes = pool.codecs().tasks().encode(task);
      channel.send(new ToWorker.Run(pool.id(), worker.number, taskId, bytes, share(shared), apart));
    } catch (RuntimeException unsendable) {
      fail(worker, taskId, unsendable);
    }
  }

  private List<String> share(List<Shared> values) {
    for (Shared value : values) {
      if (!held.use(value.key())) {
        byte[] message = pool.share(value);
        held.add(value.key(), message.length);
        channel.sendEncoded(message);
      }
    }
    List<String> keys = values.stream().map(Shared::key).toList();
    held.trim(keys).forEach(key -> channel.send(new ToWorker.Forget(pool.id(), key)));
    return keys;
  }

  private void fail(Handle worker, long taskId, RuntimeException cause) {
    pool.tell(new WorkerEvent.Failed<>(worker, taskId, Causes.describe(cause), false));
  }

  /** Its methods are called from the client's thread, and pass the work to the session's. */
  private final class Handle implements WorkerHandle<T> {
    private final int id;
    private final int number;

    Handle(int id, int number) {
      this.id = id;
      this.number = number;
    }

    @Override
    public int id() {
      return id;
    }

    @Override
    public String node() {
      return node;
    }

    @Override
    public void run(long taskId, T task, List<Shared> shared) {
      session.tell(new Session.Order(pool.id(), () -> start(this, taskId, task, shared, false)));
    }

    @Override
    public void runApart(long taskId, T task, List<Shared> shared) {
      session.tell(new Session.Order(pool.id(), () -> start(this, taskId, task, shared, true)));
    }

    @Override
    public int prefetch() {
      return 1;
    }

    @Override
    public void cancel(long taskId) {
      cancel(taskId, true);
    }

    @Override
    public void withdraw(long taskId) {
      cancel(taskId, false);
    }

    private void cancel(long taskId, boolean evenIfStarted) {
      ToWorker cancel = new ToWorker.Cancel(pool.id(), number, taskId, evenIfStarted);
      session.tell(new Session.Order(pool.id(), () -> channel.send(cancel)));
    }
  }
}
