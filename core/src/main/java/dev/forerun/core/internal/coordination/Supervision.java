package dev.forerun.core.internal.coordination;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerUsage;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The decisions of a study's supervisor. It opens and closes generations, and lends each idle
 * worker to the earliest that is short of one. It remembers every task until its end is reported,
 * so a coordinator that fails is replaced with none lost or doubled.
 */
public final class Supervision<T, R> {
  private static final int MOST_FAILURES_IN_A_ROW = 10;
  private static final double MEMORY = 0.95;

  private final Environment<T, R> environment;
  private final Consumer<SupervisorMessage<T, R>> self;
  private final Map<Integer, WorkerLine<T, R>> workers = new HashMap<>();
  private final Map<Integer, Open> borrowers = new HashMap<>();
  private final Map<Integer, WorkerLine<T, R>> idle = new LinkedHashMap<>();
  private final TreeMap<Integer, Open> generations = new TreeMap<>();
  private final Map<Long, Unfinished<T, R>> unfinished = new LinkedHashMap<>();
  private final Map<Long, Double> cancelled = new HashMap<>();
  private final Set<String> warnedOf = new HashSet<>();
  private final Scheduler scheduler;
  private int prefetchSlots;
  private double usualSeconds = Double.NaN;
  private WorkerUsage usage = WorkerUsage.NONE;
  private boolean abandoned;
  private boolean ended;

  private record Unfinished<T, R>(Assignment<T> task, Consumer<LeaseEnd<R>> whenEnded) {}

  private final class Open {
    final int number;
    Consumer<CoordinatorMessage<T, R>> coordinator;
    int tasks;
    int workers;
    int failures;
    boolean givingWay;
    boolean closed;

    Open(int number) {
      this.number = number;
      coordinator = environment.startCoordinator(number);
    }
  }

  public Supervision(
      Environment<T, R> environment,
      Consumer<SupervisorMessage<T, R>> self,
      Function<Supervision<T, R>, Scheduler> study) {
    this.environment = environment;
    this.self = self;
    scheduler = study.apply(this);
  }

  /** The seconds are counted from the start of the study. */
  public void handle(double seconds, SupervisorMessage<T, R> message) {
    if (ended) {
      return;
    }
    usage = usage.later(seconds, workers.size());
    try {
      message.deliverTo(this);
      lendIdle();
      if (!ended) {
        scheduler.proceed();
        setPriorities();
      }
    } catch (RuntimeException failure) {
      ended = true;
      scheduler.fail(failure);
    }
  }

  /** The first task of a generation opens it. */
  public void submit(Assignment<T> task, Consumer<LeaseEnd<R>> whenEnded) {
    Open generation = generations.computeIfAbsent(task.generation(), Open::new);
    unfinished.put(task.id(), new Unfinished<>(task, whenEnded));
    generation.tasks++;
    generation.coordinator.accept(new CoordinatorMessage.Lend<>(task, lendTo(generation)));
  }

  /** A task that has started may run for {@code patience} seconds in all, which can be infinite. */
  public void cancel(long id, double patience) {
    Unfinished<T, R> task = unfinished.get(id);
    if (task != null && cancelled.putIfAbsent(id, patience) == null) {
      generationOf(task).coordinator.accept(new CoordinatorMessage.Cancel<>(id, patience));
    }
  }

  /** It takes no more tasks. Its coordinator stops when those that it has have ended. */
  public void close(int generation) {
    Open open = generations.get(generation);
    if (open != null) {
      open.closed = true;
    }
  }

  /** Has every task reported as ended, without waiting for its worker. */
  public void abandonAll() {
    abandoned = true;
    generations
        .values()
        .forEach(open -> open.coordinator.accept(new CoordinatorMessage.Abandon<>()));
  }

  /** Runs a pure job away from this thread, and hands its outcome back on it. */
  public <V> void compute(Supplier<V> job, Consumer<V> then) {
    environment.compute(
        () -> {
          try {
            V outcome = job.get();
            return new SupervisorMessage.ForScheduler<>(study -> then.accept(outcome));
          } catch (RuntimeException failure) {
            return failing(failure);
          } catch (Error failure) {
            return failing(new RunFailedException(failure.toString(), failure));
          }
        });
  }

  /** The message that makes the study fail. */
  public static <T, R> SupervisorMessage<T, R> failing(RuntimeException cause) {
    return new SupervisorMessage.ForScheduler<>(
        study -> {
          throw cause;
        });
  }

  public void end() {
    ended = true;
  }

  public boolean hasEnded() {
    return ended;
  }

  /** Whether one more task would be started at once, or be sent ahead to a remote worker. */
  public boolean hasRoom() {
    int ahead = usualSeconds < Coordination.PREFETCH_SECONDS ? prefetchSlots : 0;
    return unfinished.size() < workers.size() + ahead;
  }

  public int workers() {
    return workers.size();
  }

  public int idleWorkers() {
    return idle.size();
  }

  public WorkerUsage usage() {
    return usage;
  }

  void onJoined(WorkerLine<T, R> worker) {
    workers.put(worker.handle.id(), worker);
    prefetchSlots += worker.handle.prefetch();
    onIdle(worker.handle.id());
  }

  void onLeft(int worker) {
    WorkerLine<T, R> line = workers.remove(worker);
    prefetchSlots -= line == null ? 0 : line.handle.prefetch();
    idle.remove(worker);
    endLoan(worker);
  }

  void onCannotStart(WorkerEvent.CannotStart<T, R> node) {
    if (node.fatal()) {
      throw node.badInput()
          ? new InputException(node.cause())
          : new RunFailedException(node.cause());
    }
    if (warnedOf.add(node.node())) {
      scheduler.warn("workers on the node " + node.node() + " get no work: " + node.cause());
    }
  }

  void onEnded(LeaseEnd<R> end, boolean workerIdle) {
    Unfinished<T, R> task = requireNonNull(unfinished.remove(end.id()));
    cancelled.remove(end.id());
    Open generation = generationOf(task);
    generation.tasks--;
    generation.failures = 0;
    usage = usage.plusBusy(end.seconds());
    if (end.kind() == LeaseEnd.Kind.FINISHED) {
      usualSeconds =
          Double.isNaN(usualSeconds)
              ? end.seconds()
              : MEMORY * usualSeconds + (1 - MEMORY) * end.seconds();
    }
    if (workerIdle) {
      onIdle(end.worker());
    }
    task.whenEnded().accept(end);
  }

  void onIdle(int worker) {
    endLoan(worker);
    WorkerLine<T, R> line = workers.get(worker);
    if (line != null) {
      idle.put(worker, line);
    }
  }

  /** Answers may have gone down with it, so what its workers were doing is done again. */
  void onCoordinatorFailed(int number, String cause) {
    Open generation = generations.get(number);
    if (generation == null) {
      return;
    }
    if (++generation.failures > MOST_FAILURES_IN_A_ROW) {
      throw new RunFailedException(
          "the coordinator of generation %s fails again and again: %s".formatted(number, cause));
    }
    for (int worker : List.copyOf(borrowers.keySet())) {
      if (borrowers.remove(worker, generation)) {
        requireNonNull(workers.get(worker))
            .reclaim(() -> self.accept(new SupervisorMessage.Idle<>(worker)));
      }
    }
    generation.workers = 0;
    generation.givingWay = false;
    generation.coordinator = environment.startCoordinator(number);
    for (Unfinished<T, R> task : unfinished.values()) {
      long id = task.task().id();
      if (task.task().generation() == number) {
        generation.coordinator.accept(new CoordinatorMessage.Lend<>(task.task(), null));
        if (abandoned || cancelled.containsKey(id)) {
          generation.coordinator.accept(new CoordinatorMessage.Cancel<>(id, 0));
        }
      }
    }
  }

  void onTick() {
    generations.values().forEach(open -> open.coordinator.accept(new CoordinatorMessage.Tick<>()));
    scheduler.tick();
  }

  void onCall(Consumer<Scheduler> call) {
    call.accept(scheduler);
  }

  private void lendIdle() {
    for (Open generation : generations.values()) {
      while (generation.tasks > generation.workers && !idle.isEmpty() && !abandoned) {
        generation.coordinator.accept(new CoordinatorMessage.Lend<>(null, lendTo(generation)));
      }
    }
  }

  private @Nullable WorkerLine<T, R> lendTo(Open generation) {
    if (idle.isEmpty()) {
      return null;
    }
    int worker = idle.keySet().iterator().next();
    borrowers.put(worker, generation);
    generation.workers++;
    return idle.remove(worker);
  }

  private void endLoan(int worker) {
    Open borrower = borrowers.remove(worker);
    if (borrower != null) {
      borrower.workers--;
    }
  }

  /** Has later generations give way to one that is short of workers, and retires drained ones. */
  private void setPriorities() {
    boolean earlierIsShort = false;
    for (Iterator<Open> open = generations.values().iterator(); open.hasNext(); ) {
      Open generation = open.next();
      if (generation.closed && generation.tasks == 0 && generation.workers == 0) {
        open.remove();
        environment.stopCoordinator(generation.number);
      } else if (generation.givingWay != earlierIsShort) {
        generation.givingWay = earlierIsShort;
        generation.coordinator.accept(new CoordinatorMessage.GiveWay<>(earlierIsShort));
      }
      earlierIsShort |= generation.tasks > generation.workers;
    }
  }

  private Open generationOf(Unfinished<T, R> task) {
    return requireNonNull(generations.get(task.task().generation()));
  }
}
