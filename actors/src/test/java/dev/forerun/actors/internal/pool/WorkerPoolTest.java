package dev.forerun.actors.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.pool.Scripted.Step;
import dev.forerun.core.internal.work.SetAsideException;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class WorkerPoolTest {
  private static final Engine ENGINE = Engine.local(4);

  private final Scripted workload = new Scripted();

  @AfterAll
  static void closeEngine() {
    ENGINE.close();
  }

  @Test
  void resultsComeInTheTasksOrderAndAValueIsDerivedOnce() {
    AtomicInteger derivations = new AtomicInteger();
    List<Step> steps =
        IntStream.range(0, 2000)
            .<Step>mapToObj(
                i ->
                    context ->
                        i
                            + context.derived(
                                "unit",
                                String.class,
                                String.class,
                                unit -> unit + derivations.incrementAndGet()))
            .toList();
    try (var pool = ENGINE.open(workload)) {
      assertThat(pool.workers()).isEqualTo(4);
      assertThat(pool.runAll(steps, List.of(new Shared("unit", "m"))))
          .isEqualTo(IntStream.range(0, 2000).mapToObj(i -> i + "m1").toList());
    }
  }

  @Test
  void manyMoreWorkersThanCoresRunAtOnceAndAreClosedWithTheEngine() {
    CyclicBarrier all = new CyclicBarrier(256);
    Step meet = context -> "arrived " + all.await();
    try (Engine engine = Engine.local(256)) {
      assertThat(engine.nodes()).containsExactly(new NodeStatus("local", 256));
      assertThat(engine.open(workload).runAll(Collections.nCopies(256, meet), List.of()))
          .doesNotHaveDuplicates();
    }
    assertThat(workload.closed).hasValue(256);
  }

  @Test
  void badInputKeepsItsTypeAndMessage() {
    Step bad =
        context -> {
          throw new InputException("row 3 is empty");
        };
    try (var pool = ENGINE.open(workload)) {
      assertThatThrownBy(() -> pool.runAll(List.of(bad), List.of()))
          .isInstanceOf(InputException.class)
          .hasMessage("row 3 is empty");
    }
  }

  @Test
  void cancellingAFutureFreesItsWorker() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    try (var pool = WorkerPool.start(ENGINE.system(), new LocalWorkers(1), workload)) {
      CompletableFuture<String> sleeping =
          pool.submit(
              context -> {
                started.countDown();
                Thread.sleep(600_000);
                return "woke";
              });
      started.await();
      sleeping.cancel(true);
      assertThat(pool.submit(context -> "next").join()).isEqualTo("next");
    }
  }

  @Test
  void tasksFailWhenNoRunnerOpensOrThePoolIsClosed() {
    workload.mostOpenings = 0;
    try (var pool = ENGINE.open(workload)) {
      assertThatThrownBy(pool.submit(context -> "never")::join)
          .hasCauseInstanceOf(RunFailedException.class)
          .hasMessageContaining("no interpreter");
    }
    var closed = ENGINE.open(new Scripted());
    closed.close();
    assertThatThrownBy(closed.submit(context -> "never")::join).hasMessageContaining("stopped");
  }

  @Test
  void aLostTaskRunsAgainUntilItIsProvenTwiceToCrash() {
    try (var pool = WorkerPool.start(ENGINE.system(), new Doomed(1, true), workload)) {
      assertThatThrownBy(pool.submit(context -> "")::join).hasMessageContaining("reached node 1");
    }
    try (var pool = WorkerPool.start(ENGINE.system(), new Doomed(2, true), workload)) {
      assertThatThrownBy(pool.submit(context -> "")::join)
          .hasCauseInstanceOf(SetAsideException.class);
    }
    try (var pool = WorkerPool.start(ENGINE.system(), new Doomed(5, false), workload)) {
      assertThatThrownBy(pool.submit(context -> "")::join).hasMessageContaining("reached node 5");
    }
  }

  /** Nodes that are lost as soon as they get a task, and then one that says it got it. */
  private record Doomed(int losses, boolean crashed) implements WorkerSource {
    @Override
    public <T, R> Behavior<?> pool(Workload<T, R> workload, Consumer<WorkerEvent<T, R>> client) {
      for (int id = 0; id <= losses; id++) {
        client.accept(new WorkerEvent.Joined<>(new DoomedWorker<>(id, this, client)));
      }
      return Behaviors.empty();
    }
  }

  private record DoomedWorker<T, R>(int id, Doomed source, Consumer<WorkerEvent<T, R>> client)
      implements WorkerHandle<T> {
    @Override
    public String node() {
      return "node " + id;
    }

    @Override
    public void run(long taskId, T task, List<Shared> shared) {
      client.accept(
          id < source.losses()
              ? new WorkerEvent.Lost<>(this, "gone", source.crashed())
              : new WorkerEvent.Failed<>(this, taskId, "reached " + node(), false));
    }

    @Override
    public void cancel(long taskId) {}
  }
}
