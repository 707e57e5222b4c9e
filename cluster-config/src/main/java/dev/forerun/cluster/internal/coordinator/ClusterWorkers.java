package dev.forerun.cluster.internal.coordinator;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import dev.forerun.actors.internal.pool.Causes;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerEvent.CannotStart;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.Codecs;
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
    return Behaviors.setup(
        context -> {
          RemotePool<T, R> pool;
          try {
            pool = new RemotePool<>(pools.getAndIncrement(), Codecs.of(workload), client, ownCount);
          } catch (RunFailedException unsendable) {
            client.accept(new CannotStart<>("cluster", Causes.describe(unsendable), true));
            return Behaviors.empty();
          }
          if (ownCount > 0) {
            context.spawn(own.pool(workload, event -> client.accept(neverFatal(event))), "own");
          }
          roster.opened(pool);
          return Behaviors.receive(Object.class)
              .onSignal(
                  PostStop.class,
                  signal -> {
                    roster.closed(pool);
                    return Behaviors.same();
                  })
              .build();
        });
  }

  /** Where the coordinator's own workers cannot start, others may yet join. */
  private <T, R> WorkerEvent<T, R> neverFatal(WorkerEvent<T, R> event) {
    if (event instanceof CannotStart<T, R> failed && failed.fatal()) {
      roster.ownWorkersCannotStart(failed.cause());
      return new CannotStart<>(failed.node(), failed.cause(), false, failed.badInput());
    }
    return event;
  }
}
