package dev.forerun.cluster.internal.coordinator;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.cluster.internal.net.Codecs;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The workers of every node that has joined, and those of the coordinator itself. */
final class ClusterWorkers implements WorkerSource {
  private final Roster roster;
  private final WorkerSource own;
  private final int ownCount;
  private final AtomicInteger pools = new AtomicInteger();

  ClusterWorkers(Roster roster, WorkerSource own, int ownCount) {
    this.roster = roster;
    this.own = own;
    this.ownCount = ownCount;
  }

  @Override
  public List<NodeStatus> nodes() {
    return roster.nodes();
  }

  @Override
  public <T, R> Behavior<?> pool(Workload<T, R> workload, Consumer<WorkerEvent<T, R>> client) {
    return Behaviors.<WorkerEvent<T, R>>setup(
        context -> {
          RemotePool<T, R> pool;
          try {
            pool = new RemotePool<>(pools.getAndIncrement(), Codecs.of(workload), client, ownCount);
          } catch (RunFailedException unsendable) {
            client.accept(
                new WorkerEvent.CannotStart<>(
                    "cluster", String.valueOf(unsendable.getMessage()), true));
            return Behaviors.empty();
          }
          if (ownCount > 0) {
            context.spawn(own.pool(workload, context.getSelf()::tell), "own");
          }
          roster.opened(pool);
          return relay(pool);
        });
  }

  /** Passes on the events of the coordinator's own workers. None is fatal: others may yet join. */
  private <T, R> Behavior<WorkerEvent<T, R>> relay(RemotePool<T, R> pool) {
    return Behaviors.receive(
        (context, event) -> {
          if (event instanceof WorkerEvent.CannotStart<T, R> unfit && unfit.fatal()) {
            roster.ownWorkersUnfit(unfit.cause());
            pool.tell(
                new WorkerEvent.CannotStart<>(
                    unfit.node(), unfit.cause(), false, unfit.badInput()));
          } else {
            pool.tell(event);
          }
          return Behaviors.same();
        },
        (context, signal) -> {
          if (signal instanceof PostStop) {
            roster.closed(pool);
          }
          return Behaviors.same();
        });
  }
}
