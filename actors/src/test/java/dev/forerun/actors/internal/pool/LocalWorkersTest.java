package dev.forerun.actors.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import dev.forerun.actors.internal.pool.Scripted.Step;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.model.InputException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LocalWorkersTest {
  private static final ActorTestKit KIT =
      ActorTestKit.create(
          ConfigFactory.parseString(
              "akka.actor.testkit.typed { single-expect-default = 60s, default-timeout = 60s }"));

  private final Scripted workload = new Scripted();
  private final TestProbe<WorkerEvent<Step, String>> client = KIT.createTestProbe();
  private final CountDownLatch started = new CountDownLatch(1);
  private ActorRef<?> pool;

  @AfterAll
  static void stopKit() {
    KIT.shutdownTestKit();
  }

  private void start(int workers) {
    pool = KIT.spawn(new LocalWorkers(workers).pool(workload, client.getRef()::tell));
  }

  private WorkerHandle<Step> oneWorker() {
    start(1);
    return ((WorkerEvent.Joined<Step, String>) client.receiveMessage()).worker();
  }

  private void expectResult(WorkerHandle<Step> worker, long id, Step step, String result) {
    worker.run(id, step, List.of());
    expectFinished(id, result);
  }

  private void expectFinished(long id, String result) {
    var finished = (WorkerEvent.Finished<Step, String>) client.receiveMessage();
    assertThat(finished.taskId()).isEqualTo(id);
    assertThat(finished.result()).isEqualTo(result);
  }

  private String sleep() throws InterruptedException {
    started.countDown();
    Thread.sleep(600_000);
    return "woke";
  }

  @Test
  void tasksRunOnTheWorkersOwnThread() {
    expectResult(oneWorker(), 1, context -> Thread.currentThread().getName(), "forerun-worker-0");
  }

  @Test
  void aRunnerThatThrowsAnErrorIsReplacedBehindTheSameHandle() {
    WorkerHandle<Step> worker = oneWorker();
    worker.run(
        1,
        context -> {
          throw new StackOverflowError("deep");
        },
        List.of());

    var failed = (WorkerEvent.Failed<Step, String>) client.receiveMessage();
    assertThat(failed.cause()).contains("StackOverflowError: deep");
    assertThat(failed.badInput()).isFalse();
    expectResult(worker, 2, context -> "opened " + workload.opened, "opened 2");
    client.awaitAssert(() -> assertThat(workload.closed).hasValue(1));
  }

  @Test
  void queuedTasksRunInOrderAcrossANewRunnerAndOnlyUnstartedOnesAreWithdrawn()
      throws InterruptedException {
    WorkerHandle<Step> worker = oneWorker();
    Semaphore release = new Semaphore(0);
    worker.run(
        1,
        context -> {
          started.countDown();
          release.acquire();
          throw new StackOverflowError();
        },
        List.of());
    worker.run(2, context -> "withdrawn", List.of());
    worker.run(3, context -> "opened " + workload.opened, List.of());
    started.await();
    worker.withdraw(1);
    worker.withdraw(2);
    client.expectMessage(new WorkerEvent.Cancelled<>(worker, 2));
    release.release();
    assertThat(client.receiveMessage()).isInstanceOf(WorkerEvent.Failed.class);
    expectFinished(3, "opened 2");
  }

  @Test
  void badInputIsMarked() {
    WorkerHandle<Step> worker = oneWorker();
    worker.run(
        1,
        context -> {
          throw new InputException("no such column");
        },
        List.of());
    client.expectMessage(new WorkerEvent.Failed<>(worker, 1, "no such column", true));
  }

  @Test
  void cancellingInterruptsAndAbortsButKeepsTheRunner() throws InterruptedException {
    WorkerHandle<Step> worker = oneWorker();
    worker.run(1, context -> sleep(), List.of());
    started.await();
    worker.cancel(1);

    client.expectMessage(new WorkerEvent.Cancelled<>(worker, 1));
    assertThat(workload.aborted).hasValue(1);
    expectResult(worker, 2, context -> "opened " + workload.opened, "opened 1");
  }

  @Test
  void aCancellationNeverReachesTheNextTask() {
    WorkerHandle<Step> worker = oneWorker();
    for (long id = 0; id < 600; id += 2) {
      worker.run(id, context -> "quick", List.of());
      worker.cancel(id);
      client.receiveMessage();
      worker.run(
          id + 1,
          context -> {
            int aborts = workload.aborted.get();
            Thread.sleep(1);
            return context.isCancelled() + " " + (workload.aborted.get() - aborts);
          },
          List.of());
      worker.cancel(id);
      expectFinished(id + 1, "false 0");
    }
  }

  @Test
  void aTaskThatIgnoresCancellationKeepsItsWorker() throws InterruptedException {
    WorkerHandle<Step> worker = oneWorker();
    Semaphore release = new Semaphore(0);
    worker.run(
        1,
        context -> {
          started.countDown();
          release.acquireUninterruptibly();
          return "late";
        },
        List.of());
    started.await();
    worker.cancel(1);
    client.awaitAssert(() -> assertThat(workload.aborted).hasValue(1));
    client.expectNoMessage();

    release.release();
    client.expectMessage(new WorkerEvent.Cancelled<>(worker, 1));
  }

  @Test
  void anOverdueTaskIsAnsweredOnceAndItsThreadAbandoned() {
    WorkerHandle<Step> worker = oneWorker();
    Semaphore release = new Semaphore(0);
    Step stuck =
        context -> {
          workload.overdueThread = Thread.currentThread();
          release.acquireUninterruptibly();
          return "late";
        };
    expectResult(worker, 1, stuck, "overdue");
    expectResult(worker, 2, context -> "fresh", "fresh");
    client.awaitAssert(() -> assertThat(workload.aborted).hasValue(1));

    release.release();
    client.awaitAssert(() -> assertThat(workload.closed).hasValue(1));
    client.expectNoMessage();
  }

  @Test
  void aNodeOnWhichNoRunnerOpensIsUnfit() {
    workload.mostOpenings = 0;
    start(4);

    var unfit = (WorkerEvent.CannotStart<Step, String>) client.receiveMessage();
    assertThat(unfit.cause()).contains("no interpreter");
    assertThat(unfit.fatal()).isTrue();
    client.expectNoMessage();
  }

  @Test
  void theWorkersThatDoOpenCarryOn() {
    workload.mostOpenings = 2;
    start(4);

    var events = client.receiveSeveralMessages(3);
    assertThat(events.subList(0, 2)).allMatch(event -> event instanceof WorkerEvent.Joined);
    assertThat(((WorkerEvent.CannotStart<Step, String>) events.get(2)).fatal()).isFalse();
  }

  @Test
  void aWorkerThatCannotReopenIsLost() {
    workload.mostOpenings = 1;
    oneWorker().run(1, context -> null, List.of());

    assertThat(client.receiveSeveralMessages(3))
        .extracting(event -> event.getClass().getSimpleName())
        .containsExactly("Failed", "Lost", "CannotStart");
  }

  @Test
  void aRunnerThatFindsItselfUnfitLosesItsTaskInsteadOfFailingIt() {
    WorkerHandle<Step> worker = oneWorker();
    worker.run(
        1,
        context -> {
          throw new ModelUnavailableException("no numpy");
        },
        List.of());

    client.expectMessage(new WorkerEvent.Lost<>(worker, "no numpy", false));
    client.expectMessage(new WorkerEvent.CannotStart<>("local", "no numpy", true));
  }

  @Test
  void stoppingThePoolClosesBusyAndIdleRunners() throws InterruptedException {
    start(3);
    var joined = (WorkerEvent.Joined<Step, String>) client.receiveSeveralMessages(3).get(0);
    joined.worker().run(1, context -> sleep(), List.of());
    started.await();

    KIT.stop(pool);
    client.awaitAssert(() -> assertThat(workload.closed).hasValue(3));
  }
}
