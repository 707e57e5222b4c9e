package dev.forerun.samples.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.Behavior;
import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.actors.internal.infer.HostedRun;
import dev.forerun.actors.internal.pool.LocalWorkers;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.abc.GenerationSummary;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.Distribution;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/**
 * TestKit scenarios for an inference. The first is one to copy for a study of your own; in the
 * others the test plays the workers, and so decides what finishes when.
 */
class InferenceScenariosTest {
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final TestProbe<InferenceActor.Notice> listener = KIT.createTestProbe();

  @AfterAll
  static void shutDown() {
    KIT.shutdownTestKit();
  }

  /** Every ticket is accepted, so two particles need exactly the first two tickets. */
  private static InferenceStudy twoGenerations(Scheduling scheduling) {
    return InferenceStudy.of((parameters, random) -> new double[] {parameters.get(0)})
        .prior("x", Distribution.normal(0, 1))
        .observed(0)
        .population(2)
        .thresholds(99, 99)
        .scheduling(scheduling)
        .build();
  }

  private InferenceResult result() {
    while (true) {
      InferenceActor.Notice notice = listener.receiveMessage(PATIENCE);
      if (notice instanceof InferenceActor.Failed failed) {
        throw failed.cause();
      } else if (notice instanceof InferenceActor.Finished finished) {
        return finished.result();
      }
    }
  }

  @Test
  void aStudyRunsInTheHostsOwnActorSystem() {
    InferenceStudy study = new Bimodal(Delay.NONE).study().scheduling(Scheduling.DYNAMIC).build();
    KIT.spawn(InferenceActor.create(study, 4, listener.ref()));
    assertThat(result().posterior().marginal("theta").sd()).isCloseTo(1, within(0.05));
  }

  @Test
  void aCoordinatorSeesItsWorkerDieAndLeasesTheTicketsAgain() throws Exception {
    PlayedWorkers workers =
        PlayedWorkers.start(KIT, twoGenerations(Scheduling.DYNAMIC), listener.ref(), 2);
    PlayedWorkers.Task doomed = workers.expectRun(1, 0);
    PlayedWorkers.Task other = workers.expectRun(1, 1);

    doomed.loseWorker();
    other.finish();

    // The coordinator gives the very same lease to the worker that it has left.
    PlayedWorkers.Task again = workers.expectRun(1, 0);
    assertThat(again.lease()).isSameAs(doomed.lease());
    again.finish();
    workers.expectRun(2, 0).finish();
    workers.expectRun(2, 1).finish();
    assertUndisturbed(result());
  }

  @Test
  void aCoordinatorFailsAndNoTicketIsLostOrDoubled() throws Exception {
    PlayedWorkers workers =
        PlayedWorkers.start(KIT, twoGenerations(Scheduling.DYNAMIC), listener.ref(), 2);
    PlayedWorkers.Task underWay = workers.expectRun(1, 0);
    PlayedWorkers.Task reported = workers.expectRun(1, 1);

    workers.failNextCoordinator();
    reported.finish();

    // The supervisor takes the workers back, and a new coordinator leases all but ticket 1.
    assertThat(workers.expectCancel()).isEqualTo(underWay.id());
    PlayedWorkers.Task again = workers.expectRun(1, 0);
    underWay.finish();
    workers.expectRun(1, 2);
    again.finish();
    workers.expectRun(2, 0).finish();
    workers.expectRun(2, 1).finish();
    assertUndisturbed(result());
  }

  @Test
  void anIdleWorkerGetsAPreliminaryTaskFromTheNextCoordinator() throws Exception {
    PlayedWorkers workers =
        PlayedWorkers.start(KIT, twoGenerations(Scheduling.LOOK_AHEAD), listener.ref(), 2);
    PlayedWorkers.Task slow = workers.expectRun(1, 0);
    workers.expectRun(1, 1).finish();
    workers.expectRun(1, 2).finish();

    PlayedWorkers.Task early = workers.expectRun(2, 0);
    assertThat(early.lease().proposals()).hasSize(1);
    assertThat(workers.coordinators()).contains("generation-1", "generation-2");

    // Generation 1 closes, and whatever was started meanwhile is still preliminary.
    slow.finish();
    PlayedWorkers.Task meanwhile = workers.expectRun(2, 1);
    while (!(listener.receiveMessage(PATIENCE) instanceof InferenceActor.GenerationClosed)) {}
    meanwhile.finish();
    assertThat(workers.expectRun(2, 2).lease().proposals())
        .hasSize(2)
        .startsWith(early.lease().proposals().get(0));
    early.finish();
    assertThat(result().generations())
        .extracting(GenerationSummary::preliminaryShare)
        .containsExactly(0.0, 1.0);
  }

  @Test
  void ticketsBeyondThePrefixAreCancelled() throws Exception {
    PlayedWorkers workers =
        PlayedWorkers.start(KIT, twoGenerations(Scheduling.LOOK_AHEAD), listener.ref(), 3);
    PlayedWorkers.Task first = workers.expectRun(1, 0);
    PlayedWorkers.Task second = workers.expectRun(1, 1);
    PlayedWorkers.Task surplus = workers.expectRun(1, 2);
    first.finish();
    PlayedWorkers.Task moreSurplus = workers.expectRun(1, 3);
    second.finish();
    assertThat(List.of(workers.expectCancel(), workers.expectCancel()))
        .containsExactly(surplus.id(), moreSurplus.id());
  }

  @Test
  void lateAndDuplicateResultsCountOnce() throws Exception {
    PlayedWorkers workers =
        PlayedWorkers.start(KIT, twoGenerations(Scheduling.DYNAMIC), listener.ref(), 1);
    PlayedWorkers.Task lost = workers.expectRun(1, 0);
    lost.loseWorker();
    workers.join();
    PlayedWorkers.Task again = workers.expectRun(1, 0);
    lost.finish();
    again.finish();
    again.finish();
    workers.expectRun(1, 1).finish();
    workers.expectRun(2, 0).finish();
    workers.expectRun(2, 1).finish();
    InferenceResult result = result();
    assertThat(result.simulations()).isEqualTo(4);
    assertThat(result.posterior().marginal("x").mean()).isEqualTo(undisturbedMean());
  }

  @Test
  void aWorkerWhoseRunnerBrokeRestartsAndItsTicketRunsAgain() {
    InferenceStudy study = twoGenerations(Scheduling.DYNAMIC);
    AtomicInteger runners = new AtomicInteger();
    KIT.spawn(HostedRun.create(AbcStudy.of(study), new FirstRunnerBreaks(runners), listener.ref()));
    InferenceResult result = result();
    assertThat(runners).hasValue(2);
    assertThat(result.failedSimulations()).isZero();
    assertThat(result.posterior().marginal("x").mean()).isEqualTo(undisturbedMean());
  }

  private static void assertUndisturbed(InferenceResult result) {
    assertThat(result.generations())
        .extracting(GenerationSummary::simulations)
        .containsExactly(2L, 2L);
    assertThat(result.posterior().marginal("x").mean()).isEqualTo(undisturbedMean());
  }

  private static double undisturbedMean() {
    return new VirtualCluster()
        .result(AbcStudy.of(twoGenerations(Scheduling.DYNAMIC)), 1)
        .posterior()
        .marginal("x")
        .mean();
  }

  private record FirstRunnerBreaks(AtomicInteger runners) implements WorkerSource {
    @Override
    public <T, R> Behavior<?> pool(Workload<T, R> workload, Consumer<WorkerEvent<T, R>> client) {
      Workload<T, R> breaking =
          new Workload<>() {
            @Override
            public Class<T> taskType() {
              return workload.taskType();
            }

            @Override
            public Class<R> resultType() {
              return workload.resultType();
            }

            @Override
            public TaskRunner<T, R> openRunner() throws Exception {
              if (runners.incrementAndGet() > 1) {
                return workload.openRunner();
              }
              return (task, context) -> {
                throw new OutOfMemoryError("pretended");
              };
            }
          };
      return new LocalWorkers(1).pool(breaking, client);
    }
  }
}
