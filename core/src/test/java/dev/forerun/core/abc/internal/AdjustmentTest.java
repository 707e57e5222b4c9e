package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tolerances are four Monte Carlo standard errors unless a test says otherwise. */
class AdjustmentTest {
  /** The normal model is linear, so the adjustment is exact even from a threshold of 1.5. */
  @Test
  void theRegressionAdjustmentRemovesTheBlurOfAHighThreshold() {
    InferenceStudy.Builder study =
        Studies.normal(new VirtualCluster()).thresholds(1.5).population(4000);
    assertThat(Studies.result(study).posterior().marginal("mu").sd()).isGreaterThan(0.65);
    Posterior.Marginal adjusted = Studies.result(study.adjust()).posterior().marginal("mu");
    assertThat(adjusted.mean()).isCloseTo(Studies.NORMAL_MEAN, within(0.04));
    assertThat(adjusted.sd()).isCloseTo(Studies.NORMAL_SD, within(0.02));
  }

  @Test
  void theAdjustmentKeepsMirroredModesAndIntegersAndStaysInThePrior() {
    Model model =
        (p, random) ->
            new double[] {p.get(0) * p.get(0), random.nextGaussian(p.get(1), 0.1), p.get(2)};
    InferenceStudy.Builder study =
        InferenceStudy.of(model)
            .prior("mirrored", Distribution.uniform(-2, 2))
            .prior("edge", Distribution.uniform(0, 1))
            .prior("n", Distribution.integer(0, 2))
            .observed(1, 0, 1)
            .thresholds(0.4);
    Posterior plain = Studies.result(study).posterior();
    Posterior adjusted = Studies.result(study.adjust()).posterior();
    assertThat(adjusted.marginal("edge").mean()).isLessThan(plain.marginal("edge").mean() - 0.02);
    assertThat(adjusted.marginal("edge").quantile(0)).isNotNegative();
    assertThat(adjusted.marginal("mirrored").sd())
        .isCloseTo(plain.marginal("mirrored").sd(), within(0.01));
    assertThat(adjusted.marginal("n").sd()).isZero();
  }

  /**
   * Each mode is linear, with opposite slopes. The posterior of |x| is normal(2, 0.1); the
   * tolerances are four standard errors at 1,000 particles a mode.
   */
  @Test
  void theAdjustmentFitsEachOfTwoDistantModesByItself() {
    Model model = (p, random) -> new double[] {random.nextGaussian(Math.abs(p.get(0)), 0.1)};
    Posterior posterior =
        Studies.result(
                InferenceStudy.of(model)
                    .prior("x", Distribution.uniform(-4, 4))
                    .observed(2)
                    .thresholds(0.6)
                    .population(2000)
                    .adjust())
            .posterior();
    for (int sign : new int[] {-1, 1}) {
      WeightedSample mode =
          WeightedSample.unweighted(
              IntStream.range(0, posterior.size())
                  .mapToDouble(i -> sign * posterior.parameters(i).get(0))
                  .filter(x -> x > 0)
                  .toArray());
      assertThat(mode.mean()).isCloseTo(2, within(0.013));
      assertThat(mode.sd()).isCloseTo(0.1, within(0.009));
    }
  }

  /** The second output is a function of the first, and the data lie far off that curve. */
  @Test
  void theAdjustmentDoesNotExtrapolateAndOwnsUpToADeterministicModel() {
    InferenceResult result =
        Studies.result(
            InferenceStudy.of((p, random) -> new double[] {p.get(0), Math.exp(p.get(0))})
                .prior("x", Distribution.uniform(-2, 2))
                .observed(-0.3, 1.3)
                .thresholds(0.5)
                .population(3000)
                .adjust());
    // The nearest point of the curve is at x = 0.
    assertThat(result.posterior().marginal("x").mean()).isCloseTo(0, within(0.05));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("overconfident"));
  }
}
