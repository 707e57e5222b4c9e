package dev.forerun.cluster.internal.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.cluster.internal.worker.ChildJvm.Outcome;
import dev.forerun.cluster.internal.worker.HostedWorkload.Job;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.protocol.internal.Codec;
import dev.forerun.protocol.internal.ToCoordinator;
import dev.forerun.protocol.internal.ToWorker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A pool of this node's workers, working for a client on the coordinator. */
final class HostedPool extends AbstractBehavior<HostedPool.Command> {
  sealed interface Command {}

  record Ordered(ToWorker.Order order) implements Command {}

  private record Happened(WorkerEvent<Job, Outcome> event) implements Command {}

  private final int pool;
  private final Codec<?> sharedCodec;
  private final ActorRef<Agent.Command> agent;
  private final Map<Integer, WorkerHandle<Job>> workers = new HashMap<>();
  private final Map<String, Shared> shared = new HashMap<>();

  HostedPool(
      ActorContext<Command> context,
      int pool,
      HostedWorkload<?, ?> workload,
      WorkerSource source,
      ActorRef<Agent.Command> agent) {
    super(context);
    this.pool = pool;
    this.agent = agent;
    sharedCodec = workload.codecs().shared();
    ActorRef<Command> self = context.getSelf();
    Consumer<WorkerEvent<Job, Outcome>> client = event -> self.tell(new Happened(event));
    context.watch(context.spawn(source.pool(workload, client), "workers"));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Ordered.class, ordered -> onOrder(ordered.order()))
        .onMessage(Happened.class, happened -> onEvent(happened.event()))
        .build();
  }

  /** An order may name a worker that is lost, as the coordinator has yet to hear. */
  private Behavior<Command> onOrder(ToWorker.Order order) {
    if (order instanceof ToWorker.Run run && workers.containsKey(run.worker())) {
      List<Shared> values =
          run.shared().stream().map(key -> Objects.requireNonNull(shared.get(key))).toList();
      workers.get(run.worker()).run(run.taskId(), new Job(run, values), values);
    } else if (order instanceof ToWorker.Cancel cancel && workers.containsKey(cancel.worker())) {
      if (cancel.evenIfStarted()) {
        workers.get(cancel.worker()).cancel(cancel.taskId());
      } else {
        workers.get(cancel.worker()).withdraw(cancel.taskId());
      }
    } else if (order instanceof ToWorker.Share share) {
      shared.put(share.key(), new Shared(share.key(), sharedCodec.decode(share.value())));
    } else if (order instanceof ToWorker.Forget forget) {
      shared.remove(forget.key());
    }
    return this;
  }

  private Behavior<Command> onEvent(WorkerEvent<Job, Outcome> event) {
    if (event instanceof WorkerEvent.Finished<Job, Outcome> finished) {
      onFinished(finished);
    } else if (event instanceof WorkerEvent.Cancelled<Job, Outcome> cancelled) {
      report(new ToCoordinator.Cancelled(pool, cancelled.worker().id(), cancelled.taskId()));
    } else if (event instanceof WorkerEvent.Failed<Job, Outcome> failed) {
      report(
          new ToCoordinator.Failed(
              pool, failed.worker().id(), failed.taskId(), failed.cause(), failed.badInput()));
    } else if (event instanceof WorkerEvent.Joined<Job, Outcome> joined) {
      workers.put(joined.worker().id(), joined.worker());
      report(new ToCoordinator.Joined(pool, joined.worker().id()));
    } else if (event instanceof WorkerEvent.Lost<Job, Outcome> lost) {
      workers.remove(lost.worker().id());
      report(new ToCoordinator.Lost(pool, lost.worker().id(), lost.cause(), false));
    } else if (event instanceof WorkerEvent.CannotStart<Job, Outcome> unable) {
      agent.tell(
          unable.fatal()
              ? new Agent.CannotRun(unable.cause())
              : new Agent.Send(new ToCoordinator.SomeCannotStart(pool, unable.cause())));
    }
    return this;
  }

  /** To the coordinator, a worker whose child process crashed is lost, and a new one joins. */
  private void onFinished(WorkerEvent.Finished<Job, Outcome> finished) {
    int worker = finished.worker().id();
    String crash = finished.result().crash();
    if (crash == null) {
      byte[] result = finished.result().result();
      report(
          new ToCoordinator.Finished(pool, worker, finished.taskId(), result, finished.seconds()));
    } else {
      report(new ToCoordinator.Lost(pool, worker, crash, true));
      report(new ToCoordinator.Joined(pool, worker));
    }
  }

  private void report(ToCoordinator message) {
    agent.tell(new Agent.Send(message));
  }
}
