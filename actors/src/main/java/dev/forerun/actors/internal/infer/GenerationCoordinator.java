package dev.forerun.actors.internal.infer;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.core.abc.internal.schedule.Event;
import dev.forerun.core.abc.internal.schedule.Order;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.internal.work.WorkerHandle;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Carries out the scheduler's orders for one open generation: hands its leases to workers, cancels
 * them, and has its mathematics done. During look-ahead several are alive at once.
 */
final class GenerationCoordinator extends AbstractBehavior<GenerationCoordinator.Command> {
  sealed interface Command {}

  record Lend(WorkerHandle<InferenceTask> worker, Order.Run order) implements Command {}

  record Recall(WorkerHandle<InferenceTask> worker, long leaseId) implements Command {}

  record Compute(Supplier<Event.Computed> job) implements Command {}

  /** The generation has closed. Orders that came before are still carried out. */
  record Retire() implements Command {}

  private static final Executor MATHEMATICS = mathematics();

  private final ActorRef<StudySupervisor.Command> supervisor;

  static Behavior<Command> create(ActorRef<StudySupervisor.Command> supervisor) {
    return Behaviors.setup(context -> new GenerationCoordinator(context, supervisor));
  }

  private GenerationCoordinator(
      ActorContext<Command> context, ActorRef<StudySupervisor.Command> supervisor) {
    super(context);
    this.supervisor = supervisor;
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Lend.class, this::onLend)
        .onMessage(Recall.class, this::onRecall)
        .onMessage(Compute.class, this::onCompute)
        .onMessage(Retire.class, retire -> Behaviors.stopped())
        .build();
  }

  private Behavior<Command> onLend(Lend lend) {
    lend.worker().run(lend.order().leaseId(), lend.order().lease(), lend.order().shared());
    return this;
  }

  private Behavior<Command> onRecall(Recall recall) {
    recall.worker().cancel(recall.leaseId());
    return this;
  }

  private Behavior<Command> onCompute(Compute compute) {
    MATHEMATICS.execute(
        () -> {
          try {
            supervisor.tell(new StudySupervisor.Happened(compute.job().get()));
          } catch (RuntimeException | Error failure) {
            supervisor.tell(new StudySupervisor.Abort(StudySupervisor.unchecked(failure)));
          }
        });
    return this;
  }

  private static Executor mathematics() {
    int threads = Math.max(2, Runtime.getRuntime().availableProcessors());
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            30,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            job -> Background.daemon("forerun-mathematics", job));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
