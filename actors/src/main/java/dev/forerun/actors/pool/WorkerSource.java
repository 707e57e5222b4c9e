package dev.forerun.actors.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import dev.forerun.core.work.Workload;

/** Where a study's workers come from: this machine, a cluster, or a test's probes. */
public interface WorkerSource {
  /**
   * The pool's behaviour, for the client to spawn as its child. It takes no messages from the
   * client, and stopping it stops its workers and closes their runners.
   */
  <T, R> Behavior<?> pool(Workload<T, R> workload, ActorRef<WorkerEvent<T, R>> client);
}
