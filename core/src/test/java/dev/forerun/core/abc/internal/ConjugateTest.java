package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Posteriors with closed forms. Tolerances are those of {@link Studies#assertMarginal}. */
class ConjugateTest {
  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void normalMeanWithListedThresholds(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            cluster -> Studies.normal(cluster).thresholds(2, 1, 0.3, 0.08).scheduling(scheduling),
            500);
    Studies.assertMarginal(result, "mu", Studies.NORMAL_MEAN, Studies.NORMAL_SD);
    assertThat(result.generations().stream().anyMatch(g -> g.preliminaryShare() > 0))
        .isEqualTo(scheduling.looksAhead());
  }

  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void normalMeanWithMedianThresholds(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            cluster -> Studies.normal(cluster).stopAtThreshold(0.1).scheduling(scheduling), 500);
    Studies.assertMarginal(result, "mu", Studies.NORMAL_MEAN, Studies.NORMAL_SD);
    assertThat(result.stoppedBy()).isEqualTo(StopReason.THRESHOLD);
    assertThat(result.posterior().generation().threshold()).isEqualTo(0.1);
    for (int i = 0; i < result.posterior().size(); i++) {
      assertThat(result.posterior().distance(i)).isLessThanOrEqualTo(0.1);
    }
  }

  @Test
  void firstThresholdIsTheMedianUnderThePrior() {
    InferenceResult result =
        Studies.result(
            InferenceStudy.of((p, random) -> new double[] {p.get(0)})
                .prior("x", Distribution.uniform(0, 1))
                .observed(0)
                .population(4000)
                .stopAfterGenerations(2));
    assertThat(result.generations().get(0).threshold()).isCloseTo(0.5, within(0.032));
    assertThat(result.generations().get(1).threshold()).isCloseTo(0.25, within(0.025));
  }

  @Test
  void poissonRateUnderAGammaPrior() {
    Model model =
        (p, random) -> new double[] {Distribution.poisson(p.get(0) + 1e-300).sample(random)};
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("rate", Distribution.gamma(2, 3))
                .observed(9)
                .thresholds(4, 1, 0));
    Studies.assertMarginal(result, "rate", 11 * 0.75, Math.sqrt(11) * 0.75);
  }

  @Test
  void proportionUnderABetaPriorThatIsInfiniteAtItsEdges() {
    Model model = (p, random) -> new double[] {Distribution.binomial(12, p.get(0)).sample(random)};
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("p", Distribution.beta(0.5, 0.5))
                .observed(2)
                .thresholds(4, 1, 0));
    Studies.assertMarginal(result, "p", 2.5 / 13, Math.sqrt(2.5 * 10.5 / (13 * 13 * 14)));
  }

  /** Thinning a Poisson count leaves the unseen part Poisson. */
  @Test
  void integerCountUnderAPoissonPrior() {
    Model model =
        (p, random) -> new double[] {Distribution.binomial((int) p.get(0), 0.4).sample(random)};
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(model)
                .prior("n", Distribution.poisson(20))
                .observed(13)
                .thresholds(5, 2, 0));
    Studies.assertMarginal(result, "n", 13 + 12, Math.sqrt(12));
  }

  /** With data that say nothing, every generation's weights must give the prior back. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "uniform(2, 5)", "log-uniform(1, 30)", "normal(3, 2)", "log-normal(0, 0.4)",
            "exponential(2)",
        "gamma(3, 2)", "beta(2, 5)", "integer(-2, 3)", "binomial(10, 0.2)", "poisson(3)"
      })
  void everyPriorSurvivesUninformativeData(String spelling) {
    Distribution prior = Distribution.parse(spelling);
    InferenceResult result =
        Studies.result(
            InferenceStudy.of((p, random) -> new double[] {0})
                .prior("other", Distribution.uniform(0, 1))
                .prior("x", prior)
                .observed(0)
                .population(1500)
                .thresholds(1, 1, 1));
    Studies.assertMarginal(result, "x", prior.mean(), Math.sqrt(prior.variance()));
  }
}
