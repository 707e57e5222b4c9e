package dev.forerun.core.fidelity;

import static dev.forerun.core.fidelity.Parts.chain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.fidelity.internal.Evaluation;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class FidelityStudyTest {
  /** M/M/1 at load 0.5, with mean delay 2. Its variant is M/D/1, with mean delay 1.5. */
  private static final Scenario QUEUE =
      parameters -> {
        Parts.Log log = new Parts.Log("log");
        MultiFidelity<List<Double>> server = Parts.server(true, false);
        return Experiment.of(chain(new Parts.Arrivals(0.5), server, log), 2000)
            .measure("delay", log::meanDelay)
            .trace("queue", () -> server.state().size());
      };

  private final List<FidelityProgress> progress = new ArrayList<>();

  private record InlinePool<T, R>(Workload<T, R> workload, int workers) implements TaskPool<T, R> {
    @Override
    public CompletableFuture<R> submit(T task, List<Shared> shared) {
      try {
        return CompletableFuture.completedFuture(workload.openRunner().run(task, null));
      } catch (Exception e) {
        return CompletableFuture.failedFuture(e);
      }
    }
  }

  private FidelityResult run(FidelityStudy study, int workers) {
    Evaluation evaluation = Evaluation.of(study.warmUp(Duration.ZERO));
    return evaluation.run(new InlinePool<>(evaluation, workers), progress::add);
  }

  private FidelityResult run(Scenario scenario, String region) {
    return run(FidelityStudy.of(scenario).switching(Switching.highIn(region)), 1);
  }

  @Test
  void theErrorOfAnEmptyRegionIsTheGapBetweenTwoTheories() {
    FidelityResult result = run(QUEUE, "nothing");

    assertThat(result.outputError().value()).isCloseTo(0.25, within(0.03));
    assertThat(0.25).isBetween(result.outputError().low(), result.outputError().high());
    assertThat(result.variantsAlone().get(0).error()).isEqualTo(result.outputError());
    assertThat(result.switches()).isZero();
  }

  @Test
  void theWholeRegionHasNoError() {
    FidelityResult result = run(QUEUE, "everything");

    assertThat(result.outputError()).isEqualTo(new Estimate(0, 0, 0));
    assertThat(result.measures().get(0).switching()).isEqualTo(result.measures().get(0).high());
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("never left"));
  }

  @Test
  void resultsDoNotDependOnHowTheWorkIsSplit() {
    FidelityStudy study = FidelityStudy.of(QUEUE).switching(Switching.highIn("queue > 1"));
    FidelityResult few = run(study, 1);
    FidelityResult many = run(study, 64);

    assertThat(many.outputError()).isEqualTo(few.outputError());
    assertThat(many.switches()).isEqualTo(few.switches()).isPositive();
    assertThat(Evaluation.of(study).runOnce())
        .isEqualTo(Map.of("delay", few.measures().get(0).switching()[0]));
    assertThat(few.sampleRun().switches()).isNotEmpty();
    assertThat(few.sampleRun().high().get(0).times()).startsWith(0, 1, 2).endsWith(2000);
    assertThat(progress.get(progress.size() - 1).soFar().orElseThrow().replicates()).isEqualTo(100);
  }

  @Test
  void withoutARuleItProfiles() {
    FidelityResult result = run(FidelityStudy.of(QUEUE).replicates(4), 1);

    assertThat(result.profile().stream().map(FidelityResult.Share::component))
        .contains("model.server", "model.arrivals", "model.log");
    assertThat(result.speedup().value()).isEqualTo(1);
    assertThat(result.index().predictedSpeedup()).isEqualTo(1);
  }

  /** The sum is 100 at high fidelity, and each step at low fidelity adds an error of 0.2%. */
  private static Experiment sum(double lowGain) {
    MultiFidelity<Double> sum =
        MultiFidelity.of(
                "high", new Parts.Accumulator("sum", 1, 1), m -> m.sum, (m, s) -> m.sum = s)
            .variant("low", () -> new Parts.Accumulator("sum", 1, lowGain))
            .build();
    return Experiment.of(sum, 99).measure("sum", sum::state);
  }

  private FidelityResult search(RegionSearch search) {
    return run(
        FidelityStudy.of(parameters -> sum(1.2))
            .switching(Switching.highIn("time < 10"))
            .search(search)
            .replicates(4),
        1);
  }

  @Test
  void aSearchConfirmsASettingWithinTheBudget() {
    FidelityResult result = search(RegionSearch.within(0.05).vary("time", 0, 100));

    assertThat(result.search().orElseThrow().confirmed()).isTrue();
    assertThat(result.search().orElseThrow().tried()).hasSize(20);
    double bound = result.switching().bounds().list().get(0).value();
    assertThat(bound).isGreaterThan(74);
    assertThat(result.outputError().value())
        .isCloseTo(0.002 * (100 - Math.ceil(bound)), within(1e-9));
  }

  @Test
  void aBudgetThatCannotBeMetIsReported() {
    FidelityResult result = search(RegionSearch.within(0.05).vary("time", 0, 50));

    assertThat(result.search().orElseThrow().confirmed()).isFalse();
    assertThat(result.switching().toString()).isEqualTo("time < 50");
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("No setting was confirmed"));
  }

  @Test
  void aVariantThatFailsAloneIsOnlyAWarningButAFailedMeasureIsNot() {
    assertThat(run(parameters -> sum(Double.NaN), "time < 1000").warnings())
        .anyMatch(warning -> warning.contains("'low' fails alone"));
    assertThatThrownBy(() -> run(parameters -> sum(Double.NaN), "time < 50"))
        .hasMessageContaining("the measure 'sum' is NaN in replicate 0");
  }

  @Test
  void aModelThatIgnoresItsSeedIsFoundOut() {
    int[] runs = {0};
    assertThat(run(parameters -> sum(1).measure("drift", () -> runs[0]++), "everything").warnings())
        .anyMatch(warning -> warning.contains("gave different results"));
  }

  @Test
  void mistakesAreFoundBeforeAnyRun() {
    FidelityStudy study = FidelityStudy.of(QUEUE).switching(Switching.highIn("queue > 1"));
    assertThatThrownBy(() -> study.parameter("load", 1))
        .hasMessageContaining("no parameter 'load'");
    assertThatThrownBy(
            Evaluation.of(study.search(RegionSearch.within(0.1).vary("job", 0, 1)))::check)
        .hasMessageContaining("the region has no bound on 'job'");
    ScenarioModel model = new ScenarioModel(QUEUE, Switching.allHigh());
    assertThatThrownBy(() -> model.simulate(Parameters.of(Map.of("load", 1.0)), RandomStream.of(1)))
        .hasMessageContaining("no parameter 'load'");
    assertThatThrownBy(() -> RegionSearch.within(5)).hasMessageContaining("0.05 for 5%");
  }

  @Test
  void asModelsTheTwoFormsShareTheirRandomNumbers() {
    Parameters none = Parameters.of(Map.of());
    double[] high =
        new ScenarioModel(QUEUE, Switching.allHigh()).simulate(none, RandomStream.of(3));

    assertThat(
            new ScenarioModel(QUEUE, Switching.highIn("queue >= 0"))
                .simulate(none, RandomStream.of(3)))
        .isEqualTo(high);
    assertThat(new ScenarioModel(QUEUE, Switching.allHigh()).simulate(none, RandomStream.of(4)))
        .isNotEqualTo(high);
  }
}
