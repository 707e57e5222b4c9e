package dev.forerun.actors.internal.pool;

import akka.actor.typed.Behavior;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import java.util.List;
import java.util.function.Consumer;

/**
 * A fixed number of workers in this JVM, each with a thread of its own. Any actor system will do.
 */
public final class LocalWorkers implements WorkerSource {
  static final String NODE = "local";
  private static final int MOST_WORKERS = 20_000;

  private final int count;
  private final Watchdog watchdog = new Watchdog();

  public LocalWorkers(int count) {
    if (count < 1 || count > MOST_WORKERS) {
      throw new InputException(
          "the number of workers must be from 1 to " + MOST_WORKERS + ", not " + count);
    }
    this.count = count;
  }

  @Override
  public <T, R> Behavior<?> pool(Workload<T, R> workload, Consumer<WorkerEvent<T, R>> client) {
    return LocalPool.create(count, workload, client, watchdog);
  }

  @Override
  public List<NodeStatus> nodes() {
    return List.of(new NodeStatus(NODE, count));
  }

  /**
   * Waits, once the pools have stopped, until their runners are closed: ten seconds at most, and
   * half a second for a task that ignores its cancellation.
   */
  public void awaitRunnersClosed() {
    watchdog.awaitEnded();
  }
}
