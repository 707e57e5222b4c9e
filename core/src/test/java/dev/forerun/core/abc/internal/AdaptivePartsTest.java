package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.abc.GenerationSummary;
import dev.forerun.core.abc.Hypothesis;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.Transition;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.result.RankCalibration;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tolerances are four Monte Carlo standard errors unless a test says otherwise. */
class AdaptivePartsTest {
  /** y ~ N(mu, 1) with mu = 0 or mu ~ N(0, 2^2), the second model being 20 times slower. */
  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void modelProbabilitiesMatchTheEvidence(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            cluster ->
                InferenceStudy.choosing(
                        Map.of(
                            "fixed", Hypothesis.of(shifted(cluster, 1)).priorWeight(2),
                            "free",
                                Hypothesis.of(shifted(cluster, 20))
                                    .prior("mu", Distribution.normal(0, 2))))
                    .observed(2)
                    .population(2000)
                    .stopAtThreshold(0.1)
                    .scheduling(scheduling),
            1000);
    double fixed = 2 * Math.exp(Distribution.normal(0, 1).logDensity(2));
    double free = Math.exp(Distribution.normal(0, Math.sqrt(5)).logDensity(2));
    double error = 0.5 / Math.sqrt(result.posterior().generation().ess());
    assertThat(result.posterior().modelProbabilities().get("free"))
        .isCloseTo(free / (fixed + free), within(4 * error));
    assertThat(result.posterior().marginal("free", "mu").mean()).isCloseTo(1.6, within(11 * error));
  }

  private static Model shifted(VirtualCluster cluster, double seconds) {
    return (parameters, random) -> {
      cluster.sleep(seconds * random.nextExponential());
      return new double[] {random.nextGaussian(parameters.getOrDefault("mu", 0), 1)};
    };
  }

  /** The model's own noise and the measurement's add up to the conjugate case's 0.5. */
  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void normalNoiseGivesTheExactPosterior(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            cluster ->
                InferenceStudy.of(
                        (p, random) -> {
                          cluster.sleep(Math.exp(p.get(0)));
                          return new double[] {random.nextGaussian(p.get(0), 0.3)};
                        })
                    .prior("mu", Distribution.normal(0, 1))
                    .observed(1.5)
                    .noise(Noise.normal(0.4))
                    .population(2000)
                    .scheduling(scheduling),
            500);
    Studies.assertMarginal(result, "mu", Studies.NORMAL_MEAN, Studies.NORMAL_SD);
    assertThat(result.stoppedBy()).isEqualTo(StopReason.TEMPERATURE);
    assertThat(result.posterior().generation().temperature()).isEqualTo(1);
  }

  @Test
  void poissonNoiseGivesTheGammaPosterior() {
    Model model = (p, random) -> new double[] {p.get(0), 2 * p.get(0), 5 * p.get(0)};
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("rate", Distribution.gamma(2, 100))
                .observed(4, 11, 23)
                .noise(Noise.poisson()));
    Studies.assertMarginal(result, "rate", 40 / 8.01, Math.sqrt(40) / 8.01);
    assertThat(result.generations().size()).isGreaterThan(1);
  }

  @Test
  void laplaceNoiseUnderAFlatPriorGivesALaplacePosterior() {
    InferenceResult result =
        Studies.result(
            InferenceStudy.of((p, random) -> new double[] {p.get(0)})
                .prior("x", Distribution.uniform(-500, 500))
                .observed(3)
                .noise(Noise.laplace(0.5))
                .stopAfterGenerations(3));
    Studies.assertMarginal(result, "x", 3, 0.5 * Math.sqrt(2));
    assertThat(result.posterior().generation().temperature()).isEqualTo(1);
  }

  /** A plain distance sees only the second output, which is noise a million times as large. */
  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void anAdaptiveDistanceFindsTheInformativeOutput(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            cluster ->
                InferenceStudy.of(
                        (p, random) -> {
                          cluster.sleep(Math.exp(p.get(0)));
                          return new double[] {
                            random.nextGaussian(p.get(0), 0.5), random.nextGaussian(0, 1e6), 7
                          };
                        })
                    .prior("mu", Distribution.normal(0, 1))
                    .observed(1.5, 0, 7)
                    .adaptiveDistance()
                    .population(400)
                    .stopAfterGenerations(8)
                    .scheduling(scheduling),
            200);
    Studies.assertMarginal(result, "mu", Studies.NORMAL_MEAN, Studies.NORMAL_SD);
  }

  @Test
  void theScalesComeFromRejectedSimulationsTooInBoundedMemory() {
    Generation first =
        Studies.run(
                InferenceStudy.of((p, random) -> new double[] {p.get(0), p.get(0) * 1000})
                    .prior("x", Distribution.uniform(-1, 1))
                    .observed(0, 0)
                    .adaptiveDistance()
                    .population(200)
                    .thresholds(0.01),
                3)
            .history()
            .lastGeneration();
    // The deviation about the median plus that about the datum, both 0.5 under the prior.
    assertThat(first.figures().simulations()).isGreaterThan(20_000);
    assertThat(first.nextScaling().scales()[0]).isCloseTo(1, within(0.07));
    assertThat(first.nextScaling().scales()[1]).isCloseTo(1000, within(70.0));
    AbcStudy abc = AbcStudy.of(Studies.normal(new VirtualCluster()).build());
    assertThat(
            LongStream.range(0, 1_000_000)
                .filter(t -> Tickets.isReference(abc, t, 1_000_000))
                .count())
        .isBetween(4096L, 8192L);
  }

  @Test
  void anOutlierDoesNotDragTheAdaptivePosterior() {
    Model model =
        (p, random) ->
            DoubleStream.generate(() -> random.nextGaussian(p.get(0), 0.1)).limit(6).toArray();
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("mu", Distribution.uniform(0, 100))
                .observed(5, 5, 5, 5, 5, 90)
                .adaptiveDistance()
                .population(300)
                .stopAfterGenerations(14));
    assertThat(result.posterior().marginal("mu").mean()).isCloseTo(5, within(0.03));
  }

  /** The mean of 25 values with sd 2.5 is sufficient; a distance over all 25 never gets near. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void summaryStatisticsFindTheSufficientOne(boolean learned) {
    Model model =
        (p, random) ->
            DoubleStream.generate(() -> random.nextGaussian(p.get(0), 2.5)).limit(25).toArray();
    InferenceStudy.Builder study =
        InferenceStudy.of(model)
            .prior("mu", Distribution.normal(0, 1))
            .observed(IntStream.range(0, 25).mapToDouble(i -> 1.5 + (i - 12) / 3.0).toArray())
            .population(500)
            .stopAfterGenerations(6);
    InferenceResult result =
        Studies.result(
            learned
                ? study.learnedStatistics()
                : study.statistics(y -> new double[] {Arrays.stream(y).sum() / 25}));
    // Regression on a finite sample is not quite sufficient, so it gets twice the room.
    double room = learned ? 0.2 : 0.1;
    assertThat(result.posterior().marginal("mu").mean())
        .isCloseTo(Studies.NORMAL_MEAN, within(room));
    assertThat(result.posterior().marginal("mu").sd()).isCloseTo(Studies.NORMAL_SD, within(0.1));
  }

  /** The posterior is a thin ring, uniform in angle, on which x has variance 1/2. */
  @Test
  void aLocalTransitionFollowsACurvedPosteriorWithFewerSimulations() {
    InferenceStudy.Builder study =
        InferenceStudy.of((p, random) -> new double[] {Math.hypot(p.get(0), p.get(1))})
            .prior("x", Distribution.uniform(-2, 2))
            .prior("y", Distribution.uniform(-2, 2))
            .observed(1)
            .population(600)
            .stopAtThreshold(0.01);
    InferenceResult global = Studies.result(study);
    InferenceResult local = Studies.result(study.transition(Transition.local()));
    Studies.assertMarginal(local, "x", 0, Math.sqrt(0.5));
    assertThat(local.simulations()).isLessThan(global.simulations() / 2);
  }

  /** Half the mass has sd 0.1 and half sd 1; a narrow kernel alone loses the wide half. */
  @Test
  void theDefensiveShareKeepsAWideTail() {
    Model model =
        (p, random) -> new double[] {random.nextGaussian(p.get(0), random.nextBoolean() ? 1 : 0.1)};
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("x", Distribution.uniform(-10, 10))
                .observed(0)
                .population(2000)
                .stopAtThreshold(0.05));
    assertThat(result.posterior().marginal("x").quantile(0.95)).isCloseTo(1.2816, within(0.25));
    assertThat(result.posterior().generation().ess()).isGreaterThan(500);
  }

  @Test
  void aBudgetFittedUnderLookAheadGetsAsFarAsUnderDynamicScheduling() {
    Function<Scheduling, Double> threshold =
        scheduling ->
            LongStream.range(0, 10)
                .mapToDouble(
                    seed ->
                        Studies.result(
                                cluster ->
                                    Studies.normal(cluster)
                                        .population(200)
                                        .fitBudget()
                                        .stopAfterSimulations(10_000)
                                        .scheduling(scheduling)
                                        .seed(seed),
                                100)
                            .posterior()
                            .generation()
                            .threshold())
                .max()
                .orElseThrow();
    assertThat(threshold.apply(Scheduling.LOOK_AHEAD))
        .isLessThan(1.5 * threshold.apply(Scheduling.DYNAMIC));
  }

  @Test
  void anAdaptivePopulationReachesItsEffectiveSize() {
    InferenceResult result =
        Studies.result(
            cluster ->
                Studies.normal(cluster)
                    .transition(Transition.normal().withScale(20))
                    .adaptivePopulation(600, 100, 5000)
                    .stopAfterGenerations(7),
            50);
    GenerationSummary last = result.posterior().generation();
    assertThat(last.population()).isGreaterThan(600);
    assertThat(last.ess()).isCloseTo(600, withinPercentage(15));
  }

  /** Sound ranks fail this once in 100 seeds. Ranks of a truth that is off by 0.2 must fail it. */
  @Test
  void calibrationRanksAreUniformWhenRunTimeDependsOnTheParameter() {
    double[] ranks = new double[400];
    double[] shifted = new double[ranks.length];
    for (int run = 0; run < ranks.length; run++) {
      VirtualCluster cluster = new VirtualCluster();
      AbcStudy abc =
          AbcStudy.of(Studies.normal(cluster).population(50).stopAtThreshold(0.2).build());
      RankCalibration calibration = new RankCalibration(abc.problem());
      RankCalibration.Truth truth = calibration.truth(run, 0);
      double[] data = {RandomStream.of(run).nextGaussian(truth.values()[0], 0.5)};
      Start start = Start.withData(abc, truth.seed(), calibration.data(data));
      Fit posterior = AbcFit.of(start.abc(), cluster.run(start, 64).history(), null);
      ranks[run] = calibration.ranks(truth, posterior)[0];
      RankCalibration.Truth wrong =
          new RankCalibration.Truth(truth.seed(), 0, new double[] {truth.values()[0] + 0.2});
      shifted[run] = calibration.ranks(wrong, posterior)[0];
    }
    assertThat(RankCalibration.uniformity(ranks)).isGreaterThan(0.01);
    assertThat(RankCalibration.uniformity(shifted)).isLessThan(0.01);
  }
}
