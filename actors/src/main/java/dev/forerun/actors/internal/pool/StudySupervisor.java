package dev.forerun.actors.internal.pool;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.core.internal.coordination.CoordinatorMessage;
import dev.forerun.core.internal.coordination.Environment;
import dev.forerun.core.internal.coordination.Scheduler;
import dev.forerun.core.internal.coordination.Supervision;
import dev.forerun.core.internal.coordination.SupervisorMessage;
import dev.forerun.core.internal.coordination.WorkerLine;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Supervises one study of any kind. The workers and each open generation's coordinator are its
 * children. Its decisions are a {@link Supervision}'s.
 */
public final class StudySupervisor<T, R> extends AbstractBehavior<SupervisorMessage<T, R>>
    implements Environment<T, R> {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Executor MATHEMATICS = mathematics();

  private final long startedAt = System.nanoTime();
  private final ActorRef<SupervisorMessage<T, R>> self;
  private final Map<ActorRef<?>, Integer> coordinators = new HashMap<>();
  private final Supervision<T, R> supervision;
  private final Runnable onStop;

  /** {@code onStop} runs once the workers have been stopped. */
  public static <T, R> Behavior<SupervisorMessage<T, R>> create(
      WorkerSource source,
      Workload<T, R> workload,
      Function<Supervision<T, R>, Scheduler> study,
      Runnable onStop) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new SupervisorMessage.Tick<>(), TICK);
                  Behavior<?> workers =
                      source.pool(workload, WorkerLine.exchange(context.getSelf()::tell));
                  context.watchWith(
                      context.spawn(workers, "workers"), failing("the workers were stopped"));
                  return new StudySupervisor<>(context, study, onStop);
                }));
  }

  private StudySupervisor(
      ActorContext<SupervisorMessage<T, R>> context,
      Function<Supervision<T, R>, Scheduler> study,
      Runnable onStop) {
    super(context);
    this.onStop = onStop;
    self = context.getSelf();
    supervision = new Supervision<>(this, self::tell, study);
  }

  @Override
  public Receive<SupervisorMessage<T, R>> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onMessage)
        .onSignal(Terminated.class, this::onCoordinatorFailed)
        .onSignal(PostStop.class, signal -> onStopped())
        .build();
  }

  private Behavior<SupervisorMessage<T, R>> onMessage(SupervisorMessage<T, R> message) {
    supervision.handle(seconds(), message);
    return supervision.hasEnded() ? Behaviors.stopped() : this;
  }

  private Behavior<SupervisorMessage<T, R>> onCoordinatorFailed(Terminated signal) {
    Integer generation = coordinators.remove(signal.getRef());
    String cause =
        signal instanceof ChildFailed failed
            ? Causes.describe(failed.getCause())
            : "it was stopped";
    return generation == null
        ? this
        : onMessage(new SupervisorMessage.CoordinatorFailed<>(generation, cause));
  }

  private Behavior<SupervisorMessage<T, R>> onStopped() {
    supervision.handle(seconds(), failing("the study's actor was stopped before it finished"));
    onStop.run();
    return this;
  }

  @Override
  public Consumer<CoordinatorMessage<T, R>> startCoordinator(int generation) {
    ActorRef<CoordinatorMessage<T, R>> coordinator =
        getContext()
            .spawn(
                Behaviors.setup(
                    context -> new GenerationCoordinator<>(context, self, this::seconds)),
                "generation-" + generation);
    getContext().watch(coordinator);
    coordinators.put(coordinator, generation);
    return coordinator::tell;
  }

  @Override
  public void stopCoordinator(int generation) {
    for (ActorRef<?> coordinator : List.copyOf(coordinators.keySet())) {
      if (coordinators.remove(coordinator, generation)) {
        getContext().stop(coordinator);
      }
    }
  }

  @Override
  public void compute(Supplier<SupervisorMessage<T, R>> job) {
    MATHEMATICS.execute(() -> self.tell(job.get()));
  }

  private double seconds() {
    return (System.nanoTime() - startedAt) * 1e-9;
  }

  private static <T, R> SupervisorMessage<T, R> failing(String cause) {
    return Supervision.failing(new RunFailedException(cause));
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
