package dev.forerun.actors.internal;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.internal.work.Workload;
import java.util.List;

/** An actor system and a source of workers, on one machine or on a cluster. */
public interface Engine extends AutoCloseable {
  /**
   * An engine that opens no port. It returns at once and starts in the background; the first call
   * that needs the actor system waits for it.
   */
  static Engine local(int workers) {
    return new LocalEngine(workers);
  }

  ActorSystem<Void> system();

  WorkerSource workers();

  /** The nodes that offer workers at this moment; empty while a cluster waits for its first. */
  default List<NodeStatus> nodes() {
    return workers().nodes();
  }

  /** Spawns a top-level actor. The name need not be unique. */
  default <M> ActorRef<M> spawn(Behavior<M> behavior, String name) {
    return ActorSystems.spawn(system(), behavior, name);
  }

  /** Starts workers for this workload. They run until the pool or the engine is closed. */
  default <T, R> WorkerPool<T, R> open(Workload<T, R> workload) {
    return WorkerPool.start(system(), workers(), workload);
  }

  /** Stops every actor, and waits a few seconds at most for the workers to close their runners. */
  @Override
  void close();
}
