package dev.forerun.core.internal.coordination.virtual;

import dev.forerun.core.internal.coordination.SupervisorMessage;
import dev.forerun.core.internal.coordination.WorkerLine;
import dev.forerun.core.internal.work.DirectContext;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** Pretend workers for a supervisor, four to a node. Each that is lost is soon replaced. */
public final class VirtualWorkers<T, R> implements AutoCloseable {
  private static final int WORKERS_PER_NODE = 4;
  private static final double TICK_SECONDS = 1;
  private static final double LONGEST_SILENCE = 1e7;

  private final VirtualTime time;
  private final VirtualSupervisor<T, R> supervisor;
  private final Consumer<WorkerEvent<T, R>> client;
  private final TaskRunner<T, R> runner;
  private final DirectContext context = new DirectContext();
  private final List<Pretend> places = new ArrayList<>();
  private ToDoubleBiFunction<T, R> cost = (task, result) -> 0;
  private int joined;
  private double lastActive;
  private double busySeconds;

  private record Sent<T>(long id, T task, List<Shared> shared, boolean apart) {}

  public VirtualWorkers(
      VirtualTime time, Workload<T, R> workload, int count, VirtualSupervisor<T, R> supervisor) {
    this.time = time;
    this.supervisor = supervisor;
    client = WorkerLine.exchange(supervisor::tell);
    try {
      runner = workload.openRunner();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new RunFailedException("the model cannot start: " + e.getMessage(), e);
    }
    for (int place = 0; place < count; place++) {
      places.add(new Pretend(place));
      if (place % WORKERS_PER_NODE == 0) {
        preemptLater(place);
      }
    }
    tick();
  }

  void charge(ToDoubleBiFunction<T, R> seconds) {
    cost = seconds;
  }

  /** With the tasks that are still running. */
  double busySeconds() {
    return busySeconds
        + places.stream()
            .filter(worker -> worker.running != null && !worker.lost)
            .mapToDouble(worker -> time.now() - worker.since)
            .sum();
  }

  @Override
  public void close() {
    runner.close();
  }

  private void tick() {
    double silence = time.now() - lastActive;
    if (silence > LONGEST_SILENCE) {
      throw new IllegalStateException("the scheduler has stopped giving out work");
    }
    supervisor.tell(new SupervisorMessage.Tick<>());
    time.after(Math.max(TICK_SECONDS, silence / 10), this::tick);
  }

  private void preemptLater(int place) {
    if (Double.isFinite(time.faults().nodeLifetime())) {
      time.after(
          time.faults().nodeLifetime() * time.random().nextExponential(),
          () -> {
            loseNode(place, time.happens(0.5));
            preemptLater(place);
          });
    }
  }

  private void loseNode(int place, boolean onlyCutOff) {
    int first = place - place % WORKERS_PER_NODE;
    places
        .subList(first, Math.min(places.size(), first + WORKERS_PER_NODE))
        .forEach(worker -> worker.lose(onlyCutOff, false));
  }

  private final class Pretend implements WorkerHandle<T> {
    private final int id = joined++;
    private final int place;
    private final VirtualTime.Wire down = time.new Wire(1);
    private final VirtualTime.Wire up = time.new Wire(1);
    private final Deque<Sent<T>> queue = new ArrayDeque<>();
    private @Nullable Object running;
    private long runningId;
    private double since;
    private boolean lost;

    Pretend(int place) {
      this.place = place;
      up.send(() -> client.accept(new WorkerEvent.Joined<>(this)));
    }

    @Override
    public int id() {
      return id;
    }

    @Override
    public String node() {
      return "node-" + place / WORKERS_PER_NODE;
    }

    @Override
    public int prefetch() {
      return time.faults().latency() > 0 ? 1 : 0;
    }

    @Override
    public void run(long taskId, T task, List<Shared> shared) {
      send(down, () -> take(new Sent<>(taskId, task, shared, false)));
    }

    @Override
    public void runApart(long taskId, T task, List<Shared> shared) {
      send(down, () -> take(new Sent<>(taskId, task, shared, true)));
    }

    @Override
    public void cancel(long taskId) {
      send(down, () -> drop(taskId, true));
    }

    @Override
    public void withdraw(long taskId) {
      send(down, () -> drop(taskId, false));
    }

    private void take(Sent<T> task) {
      lastActive = time.now();
      queue.add(task);
      startNext();
    }

    private void drop(long taskId, boolean evenIfStarted) {
      if (queue.removeIf(task -> task.id() == taskId)) {
        answer(new WorkerEvent.Cancelled<>(this, taskId));
      } else if (evenIfStarted && running != null && runningId == taskId) {
        finish(new WorkerEvent.Cancelled<>(this, taskId));
      }
    }

    private void startNext() {
      if (running != null || lost || queue.isEmpty()) {
        return;
      }
      Sent<T> task = queue.remove();
      Object attempt = new Object();
      running = attempt;
      runningId = task.id();
      since = time.now();
      WorkerEvent.Answer<T, R> answer = perform(task);
      double seconds = answer instanceof WorkerEvent.Finished<T, R> done ? done.seconds() : 0;
      boolean crashes = time.takeCrash();
      if (time.happens(time.faults().workerDeath())) {
        time.after(time.random().nextDouble() * seconds, () -> lose(false, false));
      }
      time.after(
          seconds,
          () -> {
            if (attempt.equals(running) && !crashes) {
              finish(answer);
            } else if (attempt.equals(running) && task.apart()) {
              lose(false, true);
            } else if (attempt.equals(running) && !lost) {
              loseNode(place, false);
            }
          });
    }

    private WorkerEvent.Answer<T, R> perform(Sent<T> task) {
      long before = time.nanos();
      try {
        R result = runner.run(task.task(), context.with(task.shared()));
        double seconds = (time.nanos() - before) * 1e-9 + cost.applyAsDouble(task.task(), result);
        return new WorkerEvent.Finished<>(this, task.id(), result, seconds);
      } catch (InputException | RunFailedException e) {
        return new WorkerEvent.Failed<>(
            this, task.id(), String.valueOf(e.getMessage()), e instanceof InputException);
      } catch (Exception e) {
        throw new IllegalStateException("a task broke its runner", e);
      }
    }

    private void finish(WorkerEvent.Answer<T, R> answer) {
      busySeconds += lost ? 0 : time.now() - since;
      running = null;
      answer(answer);
      startNext();
    }

    private void answer(WorkerEvent.Answer<T, R> answer) {
      send(up, () -> client.accept(answer));
      if (answer instanceof WorkerEvent.Finished && time.happens(time.faults().duplicated())) {
        up.send(() -> time.after(10 * time.delay(), () -> client.accept(answer)));
      }
    }

    private void send(VirtualTime.Wire wire, Runnable arrival) {
      if (time.happens(time.faults().lost())) {
        lose(true, false);
      } else {
        wire.send(arrival);
      }
    }

    /** A worker that is only cut off runs on, so its result may still turn up. */
    private void lose(boolean onlyCutOff, boolean provenCrash) {
      running = onlyCutOff ? running : null;
      if (!lost) {
        lost = true;
        WorkerEvent<T, R> loss =
            new WorkerEvent.Lost<>(this, node() + " lost a worker", provenCrash);
        time.after(10 * time.delay(), () -> up.send(() -> client.accept(loss)));
        time.after(20 * time.delay(), () -> places.set(place, new Pretend(place)));
      }
    }
  }
}
