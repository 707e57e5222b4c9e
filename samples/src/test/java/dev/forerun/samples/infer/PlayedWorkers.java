package dev.forerun.samples.infer;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.actors.internal.infer.HostedRun;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.internal.work.DirectContext;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.internal.work.Workload;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Workers that a test plays by hand. Each simulation seems slow, so leases hold one ticket. */
final class PlayedWorkers implements WorkerSource {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final TestProbe<Object> orders;
  private final AbcStudy abc;
  private final CompletableFuture<Consumer<WorkerEvent<InferenceTask, InferenceReply>>> client =
      new CompletableFuture<>();
  private final ActorTestKit kit;
  private ActorRef<InferenceActor.Command> inference;
  private int joined;
  private final AtomicBoolean sabotaged = new AtomicBoolean();

  private PlayedWorkers(ActorTestKit kit, AbcStudy abc) {
    this.kit = kit;
    this.orders = kit.createTestProbe();
    this.abc = abc;
  }

  static PlayedWorkers start(
      ActorTestKit kit, InferenceStudy study, ActorRef<InferenceActor.Notice> listener, int count) {
    PlayedWorkers workers = new PlayedWorkers(kit, AbcStudy.of(study));
    workers.inference = kit.spawn(HostedRun.create(workers.abc, workers, listener));
    IntStream.range(0, count).forEach(worker -> workers.join());
    return workers;
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T, R> Behavior<?> pool(Workload<T, R> workload, Consumer<WorkerEvent<T, R>> events) {
    client.complete((Consumer<WorkerEvent<InferenceTask, InferenceReply>>) (Consumer<?>) events);
    return Behaviors.empty();
  }

  void join() {
    client.join().accept(new WorkerEvent.Joined<>(new Handle(joined++)));
  }

  /** The coordinator that next sends a task throws, and so stops. */
  void failNextCoordinator() {
    sabotaged.set(true);
  }

  Task expectRun(int generation, long ticket) {
    Task task = orders.expectMessageClass(Task.class, PATIENCE);
    assertThat(List.of((long) task.lease().generation(), task.lease().from()))
        .containsExactly((long) generation, ticket);
    return task;
  }

  /** The id of the task that is cancelled. */
  long expectCancel() {
    return orders.expectMessageClass(Long.class, PATIENCE);
  }

  /** The inference's tree of actors, as text. */
  String coordinators() {
    String tree = kit.system().printTree();
    return tree.substring(tree.indexOf("-> " + inference.path().name() + " "));
  }

  final class Task {
    private final Handle worker;
    private final long id;
    private final Lease lease;
    private final List<Shared> shared;

    private Task(Handle worker, long id, Lease lease, List<Shared> shared) {
      this.worker = worker;
      this.id = id;
      this.lease = lease;
      this.shared = shared;
    }

    long id() {
      return id;
    }

    Lease lease() {
      return lease;
    }

    void finish() throws Exception {
      AtomicLong clock = new AtomicLong();
      try (var runner =
          new InferenceWorkload(abc, () -> clock.addAndGet(1_000_000_000)).openRunner()) {
        client
            .join()
            .accept(
                new WorkerEvent.Finished<>(
                    worker, id, runner.run(lease, new DirectContext().with(shared)), 1));
      }
    }

    void loseWorker() {
      client.join().accept(new WorkerEvent.Lost<>(worker, "preempted", false));
    }
  }

  private final class Handle implements WorkerHandle<InferenceTask> {
    private final int id;

    Handle(int id) {
      this.id = id;
    }

    @Override
    public int id() {
      return id;
    }

    @Override
    public String node() {
      return "played-" + id;
    }

    @Override
    public void run(long taskId, InferenceTask task, List<Shared> shared) {
      if (sabotaged.getAndSet(false)) {
        throw new IllegalStateException("a fault planted by the test");
      }
      orders.ref().tell(new Task(this, taskId, (Lease) task, shared));
    }

    @Override
    public void cancel(long taskId) {
      orders.ref().tell(taskId);
    }
  }
}
