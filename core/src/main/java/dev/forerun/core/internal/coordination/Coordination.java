package dev.forerun.core.internal.coordination;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.work.WorkerEvent;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The decisions of one generation's coordinator. It leases the generation's tasks to the workers
 * that it has borrowed, takes their answers, deadlines and deaths, and gives back a worker for
 * which it has nothing to do.
 */
public final class Coordination<T, R> {
  /** Beside a task this long a round trip costs little, and to wait behind it costs much. */
  static final double PREFETCH_SECONDS = 2;

  private static final double OVERDUE_SECONDS = 5;
  private static final int LOSSES_TO_MENTION = 10;

  private final Consumer<CoordinatorMessage<T, R>> self;
  private final Consumer<SupervisorMessage<T, R>> supervisor;
  private final Comparator<Held> byId = Comparator.comparingLong(Held::id);
  private final Map<Long, Held> leases = new LinkedHashMap<>();
  private final TreeSet<Held> waiting = new TreeSet<>(byId);
  private final TreeSet<Held> prefetched = new TreeSet<>(byId);
  private final Set<Held> beingWithdrawn = new HashSet<>();
  private final Queue<Held> deadlines =
      new PriorityQueue<>(Comparator.comparingDouble(lease -> lease.deadline));
  private final Map<Integer, Borrowed> borrowed = new LinkedHashMap<>();
  private final Deque<Borrowed> idle = new ArrayDeque<>();
  private final Set<Borrowed> withRoom = new LinkedHashSet<>();
  private boolean givingWay;
  private boolean hasWarned;
  private double now;

  private final class Held {
    final Assignment<T> task;
    final Suspicion suspicion;
    @Nullable Borrowed worker;

    /** When it started, or was sent ahead. */
    double since;

    /** For how long it may run, once it is cancelled; NaN while it is wanted. */
    double patience = Double.NaN;

    double deadline;

    Held(Assignment<T> task) {
      this.task = task;
      suspicion = new Suspicion(task.suspect());
    }

    long id() {
      return task.id();
    }

    boolean isRunning() {
      return worker != null && equals(worker.queue.peek());
    }
  }

  private final class Borrowed {
    final WorkerLine<T, R> line;
    final Deque<Held> queue = new ArrayDeque<>(2);

    Borrowed(WorkerLine<T, R> line) {
      this.line = line;
    }
  }

  public Coordination(
      Consumer<CoordinatorMessage<T, R>> self, Consumer<SupervisorMessage<T, R>> supervisor) {
    this.self = self;
    this.supervisor = supervisor;
  }

  public void handle(double seconds, CoordinatorMessage<T, R> message) {
    now = seconds;
    message.deliverTo(this);
    while (!deadlines.isEmpty() && deadlines.element().deadline <= now) {
      Held late = deadlines.remove();
      if (late.worker != null) {
        late.worker.line.handle.cancel(late.id());
      }
    }
    placeWaiting();
  }

  void onLend(@Nullable Assignment<T> task, @Nullable WorkerLine<T, R> line) {
    if (task != null) {
      Held lease = new Held(task);
      leases.put(task.id(), lease);
      waiting.add(lease);
    }
    if (line != null) {
      Borrowed worker = new Borrowed(line);
      if (borrowed.put(line.handle.id(), worker) != null) {
        throw new IllegalStateException("worker " + line.handle.id() + " was lent twice");
      }
      idle.add(worker);
      line.watch(self);
    }
  }

  void onAnswer(WorkerEvent.Answer<T, R> answer) {
    Held lease = leases.get(answer.taskId());
    Borrowed worker = lease == null ? null : lease.worker;
    if (lease == null || worker == null) {
      return;
    }
    LeaseEnd<R> end;
    if (answer instanceof WorkerEvent.Finished<T, R> done) {
      end = LeaseEnd.finished(done, lease.since);
    } else if (answer instanceof WorkerEvent.Failed<T, R> failed) {
      end =
          ending(
              lease,
              failed.badInput() ? LeaseEnd.Kind.BAD_INPUT : LeaseEnd.Kind.FAILED,
              failed.cause());
    } else {
      end = interrupted(lease);
    }
    boolean wasRunning = lease.isRunning();
    worker.queue.remove(lease);
    settle(lease, end);
    boolean isSpare = worker.queue.isEmpty() && (givingWay || waiting.isEmpty());
    if (!worker.queue.isEmpty() && wasRunning) {
      start(worker.queue.element());
    } else if (worker.queue.isEmpty() && !isSpare) {
      idle.add(worker);
    }
    checkRoom(worker);
    if (isSpare) {
      release(worker);
    }
    if (end != null) {
      supervisor.accept(new SupervisorMessage.Ended<>(end, isSpare));
    } else if (isSpare) {
      supervisor.accept(new SupervisorMessage.Idle<>(answer.worker().id()));
    }
  }

  void onDeath(WorkerEvent.Lost<T, R> loss) {
    Borrowed worker = borrowed.get(loss.worker().id());
    if (worker == null) {
      return;
    }
    release(worker);
    idle.remove(worker);
    for (Held lease : worker.queue) {
      lease.suspicion.see(loss.crashed() && lease.isRunning());
      boolean blamed = loss.crashed() && lease.suspicion.isProven();
      report(
          lease, blamed ? ending(lease, LeaseEnd.Kind.CRASHED, loss.cause()) : interrupted(lease));
      if (lease.suspicion.losses() == LOSSES_TO_MENTION && !hasWarned) {
        hasWarned = true;
        String warning =
            "a task has lost its worker %s times, and is tried again; nodes may not live as long as a simulation takes"
                .formatted(LOSSES_TO_MENTION);
        supervisor.accept(new SupervisorMessage.ForScheduler<>(study -> study.warn(warning)));
      }
    }
  }

  void onCancel(long id, double patience) {
    Held lease = leases.get(id);
    if (lease == null) {
      return;
    }
    lease.patience = patience;
    if (waiting.remove(lease)) {
      report(lease, interrupted(lease));
    } else if (lease.isRunning()) {
      setDeadline(lease);
    } else if (prefetched.contains(lease)) {
      withdraw(lease);
    }
  }

  void onGiveWay(boolean wanted) {
    givingWay = wanted;
  }

  void onTick() {
    prefetched.stream()
        .filter(lease -> now - lease.since > PREFETCH_SECONDS)
        .toList()
        .forEach(this::withdraw);
    borrowed.values().stream()
        .flatMap(worker -> worker.queue.stream().limit(1))
        .filter(lease -> now - lease.since > OVERDUE_SECONDS)
        .min(Comparator.comparingDouble(lease -> lease.since))
        .ifPresent(
            longest -> {
              long id = longest.id();
              double seconds = now - longest.since;
              supervisor.accept(
                  new SupervisorMessage.ForScheduler<>(study -> study.overdue(id, seconds)));
            });
  }

  void onAbandon() {
    waiting.clear();
    for (Held lease : List.copyOf(leases.values())) {
      lease.patience = 0;
      report(lease, interrupted(lease));
    }
    borrowed.clear();
    idle.clear();
  }

  /** An idle worker comes first: a task that was sent ahead to another is taken back for it. */
  private void placeWaiting() {
    while (!idle.isEmpty() && !waiting.isEmpty()) {
      send(idle.remove());
    }
    while (idle.size() > beingWithdrawn.size()) {
      if (prefetched.isEmpty()) {
        giveBack(idle.removeLast());
      } else {
        withdraw(prefetched.first());
      }
    }
    while (!givingWay
        && !withRoom.isEmpty()
        && !waiting.isEmpty()
        && !waiting.first().suspicion.callsForExperiment()) {
      Borrowed worker = withRoom.iterator().next();
      withRoom.remove(worker);
      if (now - worker.queue.element().since < PREFETCH_SECONDS) {
        send(worker);
      }
    }
  }

  private void send(Borrowed worker) {
    Held lease = requireNonNull(waiting.pollFirst());
    lease.worker = worker;
    lease.since = now;
    worker.queue.add(lease);
    if (!lease.isRunning()) {
      prefetched.add(lease);
    }
    checkRoom(worker);
    worker.line.run(lease.task, lease.suspicion.callsForExperiment());
  }

  private void start(Held lease) {
    prefetched.remove(lease);
    beingWithdrawn.remove(lease);
    lease.since = now;
    setDeadline(lease);
  }

  private void setDeadline(Held lease) {
    if (Double.isFinite(lease.patience)) {
      lease.deadline = lease.since + lease.patience;
      deadlines.add(lease);
    }
  }

  private void checkRoom(Borrowed worker) {
    Held running = worker.queue.peek();
    if (running != null
        && worker.queue.size() <= worker.line.handle.prefetch()
        && worker.line.lastTaskSeconds() < PREFETCH_SECONDS
        && !running.suspicion.callsForExperiment()) {
      withRoom.add(worker);
    } else {
      withRoom.remove(worker);
    }
  }

  private void withdraw(Held lease) {
    prefetched.remove(lease);
    beingWithdrawn.add(lease);
    requireNonNull(lease.worker).line.handle.withdraw(lease.id());
  }

  /** The end of a lease that was cut short, or null if it is still wanted. */
  private @Nullable LeaseEnd<R> interrupted(Held lease) {
    return Double.isNaN(lease.patience)
        ? null
        : ending(lease, lease.isRunning() ? LeaseEnd.Kind.CANCELLED : LeaseEnd.Kind.WITHDRAWN, "");
  }

  private LeaseEnd<R> ending(Held lease, LeaseEnd.Kind kind, String cause) {
    int worker = lease.worker == null ? -1 : lease.worker.line.handle.id();
    return new LeaseEnd<>(
        lease.id(),
        kind,
        null,
        cause,
        worker,
        lease.since,
        lease.isRunning() ? now - lease.since : 0);
  }

  /** Takes a lease from its worker. Unless it has ended, it runs again. */
  private void settle(Held lease, @Nullable LeaseEnd<R> end) {
    lease.worker = null;
    prefetched.remove(lease);
    beingWithdrawn.remove(lease);
    if (end == null) {
      waiting.add(lease);
    } else {
      leases.remove(lease.id());
    }
  }

  private void report(Held lease, @Nullable LeaseEnd<R> end) {
    settle(lease, end);
    if (end != null) {
      supervisor.accept(new SupervisorMessage.Ended<>(end, false));
    }
  }

  private void giveBack(Borrowed worker) {
    release(worker);
    supervisor.accept(new SupervisorMessage.Idle<>(worker.line.handle.id()));
  }

  private void release(Borrowed worker) {
    borrowed.remove(worker.line.handle.id());
    withRoom.remove(worker);
    worker.line.watch(null);
  }
}
