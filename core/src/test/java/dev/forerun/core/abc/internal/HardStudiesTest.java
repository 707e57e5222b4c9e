package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.GenerationSummary;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.schedule.Order;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The studies that make other tools hang, crash or print NaN. */
class HardStudiesTest {
  private static InferenceStudy.Builder unit(Model model) {
    return InferenceStudy.of(model)
        .prior("x", Distribution.uniform(0, 1))
        .observed(0.5)
        .population(100);
  }

  private static double[] noisy(Parameters parameters, RandomStream random) {
    return new double[] {random.nextGaussian(parameters.get(0), 0.1)};
  }

  private static void assertSound(InferenceResult result) {
    Posterior posterior = result.posterior();
    assertThat(IntStream.range(0, posterior.size()).mapToDouble(posterior::weight).sum())
        .isCloseTo(1, within(1e-9));
    for (String name : posterior.names()) {
      assertThat(posterior.marginal(name).mean()).isFinite();
      assertThat(posterior.marginal(name).sd()).isFinite();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "throws, solver diverged",
    "nan, output 1 is NaN",
    "long, returned 2 outputs",
    "null, returned no outputs",
    "overflow, StackOverflowError"
  })
  void aModelThatSometimesFailsIsCounted(String how, String cause) {
    AtomicLong failures = new AtomicLong();
    Model model =
        (parameters, random) -> {
          if (random.nextDouble() > 0.3) {
            return noisy(parameters, random);
          }
          failures.incrementAndGet();
          return switch (how) {
            case "throws" -> throw new IllegalStateException("solver diverged");
            case "nan" -> new double[] {Double.NaN};
            case "long" -> new double[2];
            case "null" -> null;
            default -> throw new StackOverflowError();
          };
        };
    InferenceResult result = Studies.result(cluster -> unit(model).stopAfterGenerations(3), 1);
    assertSound(result);
    assertThat(result.failedSimulations())
        .isPositive()
        .isBetween(failures.get() - 5, failures.get());
    assertThat(result.firstFailure().orElseThrow()).contains(cause, "x = ");
    assertThat(result.warnings()).anyMatch(warning -> warning.contains(cause));
  }

  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void aModelThatAlwaysFailsEndsTheRunWithItsOwnWords(Scheduling scheduling) {
    AtomicLong calls = new AtomicLong();
    assertThatThrownBy(
            () ->
                Studies.run(
                    cluster ->
                        unit((parameters, random) -> {
                              calls.incrementAndGet();
                              cluster.sleep(0.05);
                              throw new IllegalStateException("no licence");
                            })
                            .scheduling(scheduling),
                    2))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("no licence");
    assertThat(calls.get() * 0.05 / 2).as("virtual seconds").isLessThan(4);
  }

  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void quickFailuresDoNotCondemnAModelWhoseSuccessesAreSlow(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            cluster ->
                unit((parameters, random) -> {
                      if (random.nextDouble() < 0.7) {
                        throw new IllegalStateException("rejected at once");
                      }
                      cluster.sleep(600);
                      return noisy(parameters, random);
                    })
                    .scheduling(scheduling)
                    .stopAfterGenerations(1),
            1000);
    assertThat(result.stoppedBy()).isEqualTo(StopReason.GENERATIONS);
  }

  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void anUnreachableThresholdEndsNearTheBudget(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            unit(HardStudiesTest::noisy)
                .thresholds(0.5, 0.2, 1e-12)
                .stopAfterSimulations(5000)
                .scheduling(scheduling));
    assertThat(result.stoppedBy()).isEqualTo(StopReason.SIMULATIONS);
    assertThat(result.simulations()).isBetween(5000L, 5100L);
    assertThat(result.posterior().generation().threshold()).isEqualTo(0.2);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("before the last listed"));
  }

  @Property(tries = 20, seed = "5")
  void aFittedLastThresholdUsesMostOfTheBudgetAndWastesNone(
      @ForAll @IntRange(min = 5000, max = 30_000) int budget) {
    InferenceResult result =
        Studies.result(
            unit(HardStudiesTest::noisy).population(400).fitBudget().stopAfterSimulations(budget));
    long inGenerations =
        result.generations().stream().mapToLong(GenerationSummary::simulations).sum();
    assertThat(result.stoppedBy()).isEqualTo(StopReason.SIMULATIONS);
    assertThat(result.simulations()).isBetween((long) (0.6 * budget), (long) budget);
    assertThat(result.simulations() - inGenerations).as("calibration and surplus").isLessThan(600);
  }

  @Test
  void wallTimeActsInsideAGeneration() {
    InferenceResult result =
        Studies.result(
            cluster ->
                Studies.normal(cluster)
                    .population(50)
                    .thresholds(2, 1e-12)
                    .stopAfter(Duration.ofMinutes(5)),
            16);
    assertThat(result.stoppedBy()).isEqualTo(StopReason.WALL_TIME);
    assertThat(result.wallSeconds()).isBetween(300.0, 301.0);
    assertThat(result.generations()).hasSize(1);
  }

  @Test
  void acceptanceRateEndsTheRunAfterTheFirstGenerationBelowIt() {
    InferenceResult result =
        Studies.result(unit(HardStudiesTest::noisy).stopBelowAcceptanceRate(0.05));
    List<Boolean> below =
        result.generations().stream().map(g -> g.acceptanceRate() < 0.05).toList();
    assertThat(result.stoppedBy()).isEqualTo(StopReason.ACCEPTANCE_RATE);
    assertThat(below.indexOf(true)).isEqualTo(below.size() - 1);
  }

  @Test
  void aBudgetSpentBeforeTheFirstGenerationFailsTheRun() {
    assertThatThrownBy(() -> Studies.result(unit(HardStudiesTest::noisy).stopAfterSimulations(30)))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("before its first generation closed");
  }

  @Test
  @Tag("long")
  void aGenerationThatAcceptsNothingIsGivenUp() {
    InferenceResult result = Studies.result(unit(HardStudiesTest::noisy).thresholds(0.5, 0));
    assertThat(result.stoppedBy()).isEqualTo(StopReason.STUCK);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("given up"));
  }

  @Test
  void priorsOnScalesSixteenOrdersApart() {
    Model model =
        (p, random) ->
            new double[] {
              random.nextGaussian(p.get(0) * 1e7, 0.5), random.nextGaussian(p.get(1) / 1e9, 0.5)
            };
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("small", Distribution.normal(0, 1e-7))
                .prior("large", Distribution.normal(0, 1e9))
                .observed(1.5, 1.5)
                .population(500)
                .stopAtThreshold(0.2));
    Studies.assertMarginal(result, "small", Studies.NORMAL_MEAN * 1e-7, Studies.NORMAL_SD * 1e-7);
    Studies.assertMarginal(result, "large", Studies.NORMAL_MEAN * 1e9, Studies.NORMAL_SD * 1e9);
  }

  @Property(tries = 25, seed = "4")
  void eightParametersWithTenParticles(@ForAll long seed, @ForAll Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            cluster -> {
              InferenceStudy.Builder study =
                  InferenceStudy.of(
                      (p, random) -> {
                        cluster.sleep(random.nextExponential());
                        return IntStream.range(0, 8)
                            .mapToDouble(i -> random.nextGaussian(p.get(i), 0.05))
                            .toArray();
                      });
              IntStream.range(0, 8).forEach(i -> study.prior("x" + i, Distribution.uniform(-1, 1)));
              return study
                  .observed(new double[8])
                  .population(10)
                  .stopAfterGenerations(8)
                  .seed(seed)
                  .scheduling(scheduling);
            },
            32);
    assertSound(result);
    assertThat(result.generations()).hasSize(8);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("ESS"));
  }

  @Test
  void anIntegerParameterThatCollapsesToOneValue() {
    Model model =
        (p, random) -> new double[] {10 * p.get("n"), random.nextGaussian(p.get("mu"), 0.5)};
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("mu", Distribution.normal(0, 1))
                .prior("n", Distribution.integer(1, 9))
                .observed(40, 1.5)
                .stopAtThreshold(0.1));
    assertThat(result.posterior().marginal("n").mean()).isEqualTo(4);
    assertThat(result.posterior().marginal("n").sd()).isZero();
    Studies.assertMarginal(result, "mu", Studies.NORMAL_MEAN, Studies.NORMAL_SD);
  }

  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void aDistanceWithAFloorStopsThere(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            unit(HardStudiesTest::noisy)
                .distance(
                    (simulated, observed) -> Math.max(0.1, Math.abs(simulated[0] - observed[0])))
                .stopAtThreshold(0.01)
                .scheduling(scheduling));
    assertSound(result);
    assertThat(result.stoppedBy()).isEqualTo(StopReason.DISTANCE_FLOOR);
    assertThat(result.posterior().generation().threshold()).isEqualTo(0.1);
  }

  @Test
  void aFloorThatIsOnlyApproachedNarrowsThePopulationWithoutNaN() {
    InferenceResult result =
        Studies.result(
            unit((p, random) -> new double[] {1.5 + Math.abs(p.get(0) - 0.3)})
                .population(30)
                .stopAfterGenerations(200));
    assertSound(result);
    assertThat(result.posterior().marginal("x").mean()).isCloseTo(0.3, within(1e-12));
  }

  @Test
  void tiesAtTheMedianStepDownToTheNextValue() {
    Model model = (p, random) -> new double[] {p.get(0) < 0.02 ? 0.5 : p.get(0) < 0.2 ? 1.5 : 2.5};
    InferenceResult result = Studies.result(unit(model).population(300));
    assertThat(result.generations())
        .extracting(GenerationSummary::threshold)
        .containsExactly(2.0, 1.0, 0.0);
    Studies.assertMarginal(result, "x", 0.01, 0.02 / Math.sqrt(12));
  }

  @Test
  void aStragglerIsNamedWhenNoTimeoutIsSet() {
    List<String> warnings = new ArrayList<>();
    VirtualCluster cluster =
        new VirtualCluster()
            .observing(
                order ->
                    warnings.addAll(
                        order instanceof Order.Warn warn ? List.of(warn.message()) : List.of()));
    Model model =
        (p, random) -> {
          cluster.sleep(p.get(0) > 0.95 ? 1000 : 0.1);
          return noisy(p, random);
        };
    cluster.run(Start.fresh(AbcStudy.of(unit(model).thresholds(1).build())), 16);
    assertThat(warnings.get(0)).contains("straggler", "x = 0.9", "timeout");
  }

  @Test
  void aPosteriorPiledAgainstABoundIsPointedOut() {
    InferenceStudy.Builder study =
        unit(HardStudiesTest::noisy).population(400).stopAfterGenerations(4);
    assertThat(Studies.result(study).warnings()).isEmpty();
    assertThat(Studies.result(study.observed(1.2)).warnings())
        .anyMatch(warning -> warning.contains("upper bound"));
  }

  @Test
  void missingObservationsAreLeftOut() {
    Model model = (p, random) -> new double[] {Double.NaN, random.nextGaussian(p.get(0), 0.5), 1e9};
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("mu", Distribution.normal(0, 1))
                .observed(Double.NaN, 1.5, Double.NaN)
                .stopAtThreshold(0.1));
    Studies.assertMarginal(result, "mu", Studies.NORMAL_MEAN, Studies.NORMAL_SD);
    assertThat(result.failedSimulations()).isZero();
  }
}
