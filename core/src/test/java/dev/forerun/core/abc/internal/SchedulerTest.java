package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.core.abc.Hypothesis;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.schedule.AbcScheduler;
import dev.forerun.core.abc.internal.schedule.Order;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.internal.coordination.WorkerLine;
import dev.forerun.core.internal.coordination.virtual.VirtualSupervisor;
import dev.forerun.core.internal.coordination.virtual.VirtualTime;
import dev.forerun.core.internal.work.DirectContext;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The scheduler, its supervisor and their coordinators, with the test playing the workers. */
class SchedulerTest {
  private final VirtualTime time = new VirtualTime();
  private final Map<Integer, Run> running = new TreeMap<>();
  private final List<Order> others = new ArrayList<>();
  private AbcStudy abc;
  private AbcScheduler scheduler;
  private Consumer<WorkerEvent<InferenceTask, InferenceReply>> client;

  private record Run(long id, Lease lease, List<Shared> shared, boolean apart) {
    int generation() {
      return lease.generation();
    }
  }

  private record Played(int id, Map<Integer, Run> running) implements WorkerHandle<InferenceTask> {
    @Override
    public String node() {
      return "node-" + id;
    }

    @Override
    public void run(long taskId, InferenceTask task, List<Shared> shared) {
      running.put(id, new Run(taskId, (Lease) task, shared, false));
    }

    @Override
    public void runApart(long taskId, InferenceTask task, List<Shared> shared) {
      running.put(id, new Run(taskId, (Lease) task, shared, true));
    }

    @Override
    public void cancel(long taskId) {}
  }

  private void start(InferenceStudy.Builder study, int workers) {
    abc = AbcStudy.of(study.build());
    var supervisor =
        new VirtualSupervisor<InferenceTask, InferenceReply>(
            time, own -> scheduler = new AbcScheduler(Start.fresh(abc), own, others::add));
    client = WorkerLine.exchange(supervisor::tell);
    IntStream.range(0, workers).forEach(this::join);
  }

  private static InferenceStudy.Builder acceptingAll() {
    return InferenceStudy.of((p, random) -> new double[] {p.get(0)})
        .prior("x", Distribution.normal(0, 1))
        .observed(0)
        .population(2);
  }

  private void join(int worker) {
    send(new WorkerEvent.Joined<>(new Played(worker, running)));
  }

  private void lose(int worker, boolean provenCrash) {
    send(new WorkerEvent.Lost<>(new Played(worker, running), "gone", provenCrash));
  }

  private void send(WorkerEvent<InferenceTask, InferenceReply> event) {
    client.accept(event);
    time.runUntil(() -> false);
  }

  private void finish(int worker) throws Exception {
    Run run = running.remove(worker);
    AtomicLong clock = new AtomicLong();
    try (var runner =
        new InferenceWorkload(abc, () -> clock.addAndGet(1_000_000_000)).openRunner()) {
      InferenceReply reply = runner.run(run.lease(), new DirectContext().with(run.shared()));
      send(new WorkerEvent.Finished<>(new Played(worker, running), run.id(), reply, 3));
    }
  }

  private <T> List<T> given(Class<T> type) {
    return others.stream().filter(type::isInstance).map(type::cast).toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"LOOK_AHEAD_PAST", "LOOK_AHEAD_PRELIMINARY"})
  void thePapersModesCapUnjudgedTicketsAtTenTimesTheGenerationBefore(Scheduling scheduling)
      throws Exception {
    start(acceptingAll().scheduling(scheduling), 2);
    long preliminary = 0;
    while (running.containsKey(1)) {
      preliminary += running.get(1).generation() > 0 ? 1 : 0;
      finish(1);
    }
    // The calibration sample issued tickets 0 to 2, and still waits for ticket 0.
    assertThat(preliminary).isEqualTo(30);
    assertThat(given(Order.Close.class)).isEmpty();
    finish(0);
    assertThat(
            given(Order.Close.class).get(1).history().lastGeneration().figures().preliminaryShare())
        .isEqualTo(1);
  }

  /** Every ticket is accepted, so the first 300 are all that the generation needs. */
  @ParameterizedTest
  @CsvSource({"LOOK_AHEAD, 300", "LOOK_AHEAD_PAST, 349"})
  void ourLookAheadMovesOnWhenTheTicketsOutWillFillALargeGeneration(
      Scheduling scheduling, long issued) throws Exception {
    start(acceptingAll().population(300).thresholds(99, 99).scheduling(scheduling), 50);
    long reached = 0;
    for (int worker = 0; running.get(worker).generation() == 1; worker = (worker + 1) % 50) {
      reached = Math.max(reached, running.get(worker).lease().to());
      finish(worker);
    }
    assertThat(reached).isBetween(issued, issued + 1);
  }

  @ParameterizedTest
  @CsvSource({"DYNAMIC, 1", "LOOK_AHEAD_PAST, 2", "LOOK_AHEAD_PRELIMINARY, 2", "LOOK_AHEAD, 4"})
  void lookAheadGoesAsDeepAsItsModeAllowsAndNeverPastTheLastGeneration(
      Scheduling scheduling, int deepest) throws Exception {
    start(acceptingAll().thresholds(99, 99, 99, 99).scheduling(scheduling), 2);
    int reached = 0;
    while (running.containsKey(1)) {
      reached = running.get(1).generation();
      finish(1);
    }
    assertThat(reached).isEqualTo(deepest);
  }

  @Test
  void aTicketIsSetAsideOnceItHasTwiceCrashedAProcessOfItsOwn() throws Exception {
    start(acceptingAll().thresholds(99).scheduling(Scheduling.DYNAMIC), 1);
    for (int node = 0; node < 4; node++) {
      assertThat(running.get(node).lease().from()).isZero();
      assertThat(running.get(node).apart()).isEqualTo(node >= 2);
      lose(node, node >= 2);
      join(node + 1);
    }
    finish(4);
    finish(4);
    assertThat(given(Order.Warn.class)).singleElement().asString().contains("set aside", "x = ");
    assertThat(scheduler.history().totals().failures()).isEqualTo(1);
    assertThat(scheduler.history().totals().setAside()).isEqualTo(1);
    assertThat(scheduler.history().lastGeneration().particles())
        .extracting(Particle::ticket)
        .containsExactly(1L, 2L);
  }

  @ParameterizedTest
  @CsvSource({"0.1, false", "5, true"})
  void aProgramIsRestartedOnlyToCancelALongSimulation(double seconds, boolean cancels) {
    VirtualCluster cluster = new VirtualCluster();
    ModelFactory program =
        new ModelFactory() {
          @Override
          public Model open() {
            return (parameters, random) -> {
              cluster.sleep(seconds * (1 + random.nextDouble()));
              return new double[1];
            };
          }

          @Override
          public boolean restartsWhenCancelled() {
            return true;
          }
        };
    var outcome =
        cluster.run(
            Start.fresh(
                AbcStudy.of(
                    InferenceStudy.of(Hypothesis.perWorker(program))
                        .prior("x", Distribution.normal(0, 1))
                        .observed(0)
                        .population(10)
                        .thresholds(1, 1, 1)
                        .build())),
            30);
    assertThat(
            outcome.timeline().stream()
                .anyMatch(span -> span.cancelled() && span.generation() == 1))
        .isEqualTo(cancels);
  }

  @Test
  void lossesOfWholeNodesNeverCountAgainstATicket() {
    start(acceptingAll().thresholds(99), 1);
    for (int node = 0; node < 10; node++) {
      lose(node, false);
      join(node + 1);
    }
    assertThat(running.get(10).lease().from()).isZero();
    assertThat(given(Order.Warn.class))
        .singleElement()
        .asString()
        .contains("10 times", "tried again");
  }

  @Test
  void leasesGrowForACheapModelAndStayAtOneForASlowOne() {
    for (double seconds : new double[] {1e-6, 1}) {
      IntSummaryStatistics sizes = new IntSummaryStatistics();
      VirtualCluster cluster =
          new VirtualCluster()
              .observing(
                  order ->
                      sizes.accept(
                          order instanceof Order.Journal done && done.entry().batch() != null
                              ? done.entry().batch().draws()
                              : 1));
      Model model =
          (p, random) -> {
            cluster.sleep(seconds);
            return new double[] {p.get(0)};
          };
      cluster.run(
          Start.fresh(
              AbcStudy.of(
                  InferenceStudy.of(model)
                      .prior("x", Distribution.uniform(0, 1))
                      .observed(0)
                      .thresholds(0.01)
                      .population(200)
                      .build())),
          2);
      assertThat(sizes.getMax()).isBetween(seconds < 1 ? 1000 : 1, seconds < 1 ? 8192 : 1);
    }
  }
}
