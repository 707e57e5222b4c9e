package dev.forerun.actors.internal.pool;

import akka.actor.typed.Behavior;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.Workload;
import java.util.List;
import java.util.function.Consumer;

/** Where a study's workers come from: this machine, a cluster, or a test's probes. */
public interface WorkerSource {
  /**
   * The pool's behaviour, for the client to spawn as its child. It takes no messages from the
   * client, and stopping it stops its workers and closes their runners. The client is called on any
   * thread, in order for each worker, and must not block.
   */
  <T, R> Behavior<?> pool(Workload<T, R> workload, Consumer<WorkerEvent<T, R>> client);

  /** The nodes that offer workers at this moment. Safe to call from any thread. */
  default List<NodeStatus> nodes() {
    return List.of();
  }
}
