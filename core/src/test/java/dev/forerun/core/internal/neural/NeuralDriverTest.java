package dev.forerun.core.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.coordination.virtual.VirtualPool;
import dev.forerun.core.internal.coordination.virtual.VirtualTime;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.RunFailedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Scheduling, in virtual time. */
class NeuralDriverTest {
  private static final double TRAINING_SECONDS = 0.5;

  private final VirtualTime time = new VirtualTime();
  private double busyWhenLastStarted;

  /** What a store would hold. */
  private static final class Kept implements NeuralListener {
    final List<Simulation> simulations = new ArrayList<>();
    final List<Round> rounds = new ArrayList<>();
    int stopAfter = Integer.MAX_VALUE;
    Totals totals = Totals.NONE;

    @Override
    public void simulated(List<Simulation> more, Totals soFar) {
      simulations.addAll(more);
      totals = soFar;
    }

    @Override
    public void closed(Round round, Fit soFar) {
      rounds.add(round);
    }

    @Override
    public boolean isStopRequested() {
      return simulations.size() >= stopAfter;
    }

    NeuralStart resumed() {
      stopAfter = Integer.MAX_VALUE;
      return new NeuralStart(
          List.copyOf(simulations), List.copyOf(rounds), totals, List.of(), List.of());
    }
  }

  /** Two equal modes, of which the positive is twenty times as slow. */
  private InferenceStudy.Builder bimodal(int budget) {
    return InferenceStudy.of(
            (parameters, random) -> {
              double theta = parameters.get(0);
              time.sleep((theta > 0 ? 1 : 0.05) * Math.exp(0.5 * random.nextGaussian()));
              return new double[] {theta * theta + 0.1 * random.nextGaussian()};
            })
        .prior("theta", Distribution.uniform(-2, 2))
        .observed(1)
        .method(Method.NEURAL)
        .population(400)
        .seed(1)
        .stopAfterSimulations(budget);
  }

  private Fit run(InferenceStudy.Builder builder, int workers, NeuralStart start, Kept kept) {
    NeuralStudy study = NeuralStudy.of(InferenceRequest.of(builder.build()));
    try (var pool =
        new VirtualPool<>(time, new NeuralWorkload(study.problem(), time::nanos), workers)) {
      pool.costing(
          (tickets, results) -> {
            busyWhenLastStarted = pool.usage().utilisation();
            return 0;
          });
      Trainer charged =
          new Trainer() {
            @Override
            public <T> CompletableFuture<T> start(Function<Executor, T> job) {
              return pool.after(TRAINING_SECONDS, job.apply(Runnable::run));
            }
          };
      return new NeuralDriver(study, start, pool, kept).run(charged).fit();
    }
  }

  @Test
  void dynamicGivesOneAnswerWhateverTheWorkersFaultsAndStops() {
    InferenceStudy.Builder study = bimodal(200).scheduling(Scheduling.DYNAMIC);
    Fit alone = run(study, 1, NeuralStart.FRESH, new Kept());
    time.withFaults(new VirtualTime.Faults(0.01, 0.01, 0.05, 0.02, 5, 0.01), 1);
    Kept kept = new Kept();
    kept.stopAfter = 110;
    Fit stopped = run(study, 16, NeuralStart.FRESH, kept);
    assertThat(stopped.verdict().findings().get(0).code()).isEqualTo("unfinished");
    Fit resumed = run(study, 5, kept.resumed(), kept);
    assertThat(resumed.draws().values()).isDeepEqualTo(alone.draws().values());
    assertThat(kept.simulations.stream().map(Simulation::ticket).sorted().toList())
        .isEqualTo(IntStream.range(0, 200).boxed().toList());
  }

  @Test
  @Tag("long")
  void lookAheadKeepsTheSlowModeAndReplaysThroughALengthening() {
    Kept kept = new Kept();
    run(bimodal(400), 32, NeuralStart.FRESH, kept);
    Fit fit = run(bimodal(800), 32, kept.resumed(), kept);
    assertThat(kept.rounds).anyMatch(round -> round.plan().unfinished().length > 0);
    assertThat(fit.generations()).anyMatch(round -> round.preliminaryShare() > 0.2);
    assertThat(fit.totals().simulations()).isEqualTo(800);
    // 400 draws, and some 300 simulations in each mode, leave an error of 0.04.
    assertThat(fit.draws().sampleOf(0, 0).shareBelow(0)).isCloseTo(0.5, within(0.12));
    List<FitPlan> script =
        kept.rounds.stream().map(round -> FitPlan.of(round.plan().bytes())).toList();
    NeuralStart replay = new NeuralStart(List.of(), List.of(), Totals.NONE, List.of(), script);
    assertThat(run(bimodal(800), 3, replay, new Kept()).draws().values())
        .isDeepEqualTo(fit.draws().values());
  }

  @Test
  @Tag("long")
  void manyWorkersStayBusyUntilTheBudgetIsHandedOut() {
    Fit fit = run(bimodal(3000).population(4000), 256, NeuralStart.FRESH, new Kept());
    assertThat(busyWhenLastStarted).isGreaterThan(0.9);
    assertThat(fit.draws().sampleOf(0, 0).shareBelow(0)).isCloseTo(0.5, within(0.05));
  }

  @Test
  void runningOutOfTimeFitsTheTicketsThatFinishedInARow() {
    Kept kept = new Kept();
    Fit fit = run(bimodal(5000).stopAfter(Duration.ofSeconds(10)), 8, NeuralStart.FRESH, kept);
    assertThat(fit.stoppedBy()).isEqualTo(StopReason.WALL_TIME);
    FitPlan last = kept.rounds.get(kept.rounds.size() - 1).plan();
    assertThat(last.unfinished()).isEmpty();
    assertThat(last.upTo()).isBetween(60, 200);
    assertThat(fit.verdict().has("unchecked")).isTrue();
  }

  private static InferenceStudy.Builder plain(Model model) {
    return InferenceStudy.of(model)
        .prior("a", Distribution.uniform(0, 1))
        .observed(1)
        .method(Method.NEURAL)
        .stopAfterSimulations(1000);
  }

  @Test
  void aModelWithNoNoiseIsSentToTemperingAfterAFewSimulations() {
    Kept kept = new Kept();
    Model exact =
        (parameters, random) -> {
          time.sleep(1);
          return new double[] {parameters.get(0)};
        };
    assertThatThrownBy(() -> run(plain(exact), 2, NeuralStart.FRESH, kept))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("method tempering");
    assertThat(kept.simulations.size()).isLessThan(20);
  }

  @Test
  void aModelThatAlwaysFailsEndsTheRunInItsOwnWords() {
    Model broken =
        (parameters, random) -> {
          throw new IllegalStateException("no licence");
        };
    assertThatThrownBy(() -> run(plain(broken), 2, NeuralStart.FRESH, new Kept()))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("no licence");
  }
}
