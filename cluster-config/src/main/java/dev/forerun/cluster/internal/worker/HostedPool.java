package dev.forerun.cluster.internal.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.actors.internal.pool.Causes;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.cluster.internal.net.Codecs;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.ToCoordinator;
import dev.forerun.protocol.internal.ToWorker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A pool of this node's workers, working for a client on the coordinator. */
final class HostedPool<T, R> extends AbstractBehavior<HostedPool.Command> {
  sealed interface Command {}

  record Ordered(ToWorker.Order order) implements Command {}

  private record Happened(Runnable handling) implements Command {}

  private final int pool;
  private final Codecs<T, R> codecs;
  private final ActorRef<Agent.Command> agent;
  private final Map<Integer, WorkerHandle<T>> workers = new HashMap<>();
  private final Map<String, Shared> shared = new HashMap<>();

  static <T, R> Behavior<Command> create(
      ToWorker.Open open,
      Workload<T, R> workload,
      WorkerSource source,
      ActorRef<Agent.Command> agent) {
    Codecs<T, R> codecs = new Codecs<>(workload);
    if (!codecs.signature().equals(open.signature())) {
      throw new RunFailedException(
          "this node's build of Forerun differs from the coordinator's (%s against %s); install the same on both"
              .formatted(codecs.signature(), open.signature()));
    }
    return Behaviors.setup(
        context -> {
          HostedPool<T, R> hosted = new HostedPool<>(context, open.pool(), codecs, agent);
          ActorRef<Command> self = context.getSelf();
          Consumer<WorkerEvent<T, R>> client =
              event -> self.tell(new Happened(() -> hosted.onEvent(event)));
          context.watch(context.spawn(source.pool(workload, client), "workers"));
          return hosted;
        });
  }

  private HostedPool(
      ActorContext<Command> context, int pool, Codecs<T, R> codecs, ActorRef<Agent.Command> agent) {
    super(context);
    this.pool = pool;
    this.codecs = codecs;
    this.agent = agent;
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onCommand).build();
  }

  private Behavior<Command> onCommand(Command command) {
    try {
      if (command instanceof Ordered ordered) {
        onOrder(ordered.order());
      } else if (command instanceof Happened happened) {
        happened.handling().run();
      }
    } catch (RuntimeException failure) {
      agent.tell(new Agent.Unfit(Causes.describe(failure)));
    }
    return this;
  }

  /** An order may name a worker that is lost, as the coordinator has yet to hear. */
  private void onOrder(ToWorker.Order order) {
    if (order instanceof ToWorker.Run run && workers.containsKey(run.worker())) {
      List<Shared> values =
          run.shared().stream().map(key -> Objects.requireNonNull(shared.get(key))).toList();
      workers.get(run.worker()).run(run.taskId(), codecs.tasks().decode(run.task()), values);
    } else if (order instanceof ToWorker.Cancel cancel && workers.containsKey(cancel.worker())) {
      if (cancel.evenIfStarted()) {
        workers.get(cancel.worker()).cancel(cancel.taskId());
      } else {
        workers.get(cancel.worker()).withdraw(cancel.taskId());
      }
    } else if (order instanceof ToWorker.Share share) {
      shared.put(share.key(), new Shared(share.key(), codecs.decodeShared(share.value())));
    } else if (order instanceof ToWorker.Forget forget) {
      shared.remove(forget.key());
    }
  }

  private void onEvent(WorkerEvent<T, R> event) {
    if (event instanceof WorkerEvent.Finished<T, R> finished) {
      report(encoded(finished));
    } else if (event instanceof WorkerEvent.Cancelled<T, R> cancelled) {
      report(new ToCoordinator.Cancelled(pool, cancelled.worker().id(), cancelled.taskId()));
    } else if (event instanceof WorkerEvent.Failed<T, R> failed) {
      report(
          new ToCoordinator.Failed(
              pool, failed.worker().id(), failed.taskId(), failed.cause(), failed.badInput()));
    } else if (event instanceof WorkerEvent.Joined<T, R> joined) {
      workers.put(joined.worker().id(), joined.worker());
      report(new ToCoordinator.Joined(pool, joined.worker().id()));
    } else if (event instanceof WorkerEvent.Lost<T, R> lost) {
      workers.remove(lost.worker().id());
      report(new ToCoordinator.Lost(pool, lost.worker().id(), lost.cause()));
    } else if (event instanceof WorkerEvent.CannotStart<T, R> unfit) {
      agent.tell(
          unfit.fatal()
              ? new Agent.Unfit(unfit.cause())
              : new Agent.Send(new ToCoordinator.PartlyUnfit(pool, unfit.cause())));
    }
  }

  private ToCoordinator encoded(WorkerEvent.Finished<T, R> finished) {
    int worker = finished.worker().id();
    try {
      byte[] result = codecs.results().encode(finished.result());
      return new ToCoordinator.Finished(
          pool, worker, finished.taskId(), result, finished.seconds());
    } catch (RuntimeException unsendable) {
      return new ToCoordinator.Failed(
          pool, worker, finished.taskId(), Causes.describe(unsendable), false);
    }
  }

  private void report(ToCoordinator message) {
    agent.tell(new Agent.Send(message));
  }
}
