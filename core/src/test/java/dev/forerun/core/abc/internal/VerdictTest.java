package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.Hypothesis;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.MeanError;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Posteriors with closed forms are right, or the verdict says what is wrong with them. */
class VerdictTest {
  private static final double[] DECAY = {
    10.12, 7.2, 5.04, 2.54, 2.77, 3.15, 1.25, 1.69, 1.09, 0.54
  };

  private static Fit fit(InferenceStudy.Builder study) {
    AbcStudy abc = AbcStudy.of(study.scheduling(Scheduling.DYNAMIC).build());
    VirtualCluster.Outcome run = new VirtualCluster().run(Start.fresh(abc), 2);
    return AbcFit.of(abc, run.history(), run.reason());
  }

  private static List<String> codes(Verdict verdict) {
    return verdict.findings().stream().map(Finding::code).toList();
  }

  private static InferenceStudy.Builder means(double priorSd, double sd, double... data) {
    InferenceStudy.Builder study =
        InferenceStudy.of(
            (p, random) ->
                IntStream.range(0, data.length)
                    .mapToDouble(i -> random.nextGaussian(p.get(i), sd))
                    .toArray());
    IntStream.range(0, data.length)
        .forEach(i -> study.prior("t" + i, Distribution.normal(0, priorSd)));
    return study.observed(data);
  }

  private static InferenceStudy.Builder decay() {
    return InferenceStudy.of(
            (p, random) ->
                IntStream.range(0, 10)
                    .mapToDouble(t -> p.get(0) * Math.exp(-p.get(1) * t))
                    .toArray())
        .prior("a", Distribution.uniform(0, 20))
        .prior("k", Distribution.uniform(0, 1))
        .observed(DECAY)
        .population(300);
  }

  /**
   * Each mean is half its datum. The ten errors, in stated errors, are chi-square: 99.8% limits.
   */
  @Test
  void theAdjustmentFindsTenMeansAndStatesItsOwnError() {
    double[] data = {0.2, -0.8, 0.1, 0.4, -0.6, -0.2, 0.7, 0.3, 0.7, -0.1};
    Fit fit =
        fit(
            means(0.3, 0.3, data)
                .population(3333)
                .quantileThresholds(0.3)
                .fitBudget()
                .adjust()
                .stopAfterSimulations(100_000));
    double squares = 0;
    for (int i = 0; i < data.length; i++) {
      Posterior.Marginal marginal = fit.posterior().marginal("t" + i);
      assertThat(marginal.mean()).isCloseTo(data[i] / 2, within(0.25 * 0.212));
      assertThat(marginal.sd()).isCloseTo(0.212, within(0.02));
      squares += Math.pow((marginal.mean() - data[i] / 2) / marginal.meanError(), 2);
    }
    assertThat(squares).isBetween(1.5, 29.6);
    assertThat(fit.verdict().code()).isEqualTo("quotable");
  }

  /** Given a > b and equal data, a - b is half-normal with scale 0.141, and so has mean 0.113. */
  @Test
  void theAdjustmentObeysConstraints() {
    Hypothesis ordered =
        Hypothesis.of(
                (p, random) ->
                    new double[] {
                      random.nextGaussian(p.get(0), 0.1), random.nextGaussian(p.get(1), 0.1)
                    })
            .prior("a", Distribution.uniform(0, 1))
            .prior("b", Distribution.uniform(0, 1))
            .constraint("a > b");
    Posterior posterior =
        fit(InferenceStudy.of(ordered).observed(0.5, 0.5).thresholds(0.3, 0.15).adjust())
            .posterior();
    assertThat(IntStream.range(0, posterior.size()).mapToObj(posterior::parameters))
        .allMatch(p -> p.get(0) > p.get(1));
    assertThat(posterior.marginal("a").mean() - posterior.marginal("b").mean())
        .isCloseTo(0.113, within(0.02));
  }

  @Test
  void aTrendThatWouldReachTooFarLeavesTheParticlesAlone() {
    Supplier<InferenceStudy.Builder> study =
        () -> means(1, 0.5, 12, 12).population(100).stopAfterGenerations(1);
    Fit adjusted = fit(study.get().adjust());
    assertThat(adjusted.draws().values()).isDeepEqualTo(fit(study.get()).draws().values());
    assertThat(adjusted.verdict().code()).isEqualTo("not-quotable");
  }

  @Test
  void dataFarFromThePriorAreNotConvergedTo() {
    Verdict verdict = fit(means(1, 0.5, 5).population(500).stopAfterGenerations(7)).verdict();
    assertThat(verdict.words()).startsWith("Do not quote").contains("has not converged");
    assertThat(verdict.next()).startsWith("forerun resume {run} --set ");
  }

  /** The exact posterior is normal(4, 0.447), four prior deviations out. */
  @Test
  void aContradictedPriorIsPointedOut() {
    InferenceStudy.Builder study =
        InferenceStudy.of((p, random) -> new double[] {p.get(0)})
            .prior("mu", Distribution.normal(0, 1))
            .observed(5)
            .noise(Noise.normal(0.5))
            .population(300);
    assertThat(codes(fit(study).verdict())).containsExactly("prior-conflict");
  }

  @Test
  void aModelWithoutNoiseIsSentToTheNoiseKeyWhichMendsIt() {
    for (int generations : new int[] {12, 30}) {
      Verdict verdict = fit(decay().stopAfterGenerations(generations)).verdict();
      assertThat(codes(verdict)).startsWith("noise-free-model");
      assertThat(verdict.next()).contains("noise=normal(0.");
    }
    Fit mended = fit(decay().noise(Noise.normal(0.5)));
    assertThat(mended.posterior().marginal("a").sd()).isCloseTo(0.43, within(0.09));
    assertThat(mended.verdict().warnings()).isEmpty();
  }

  @Test
  void noiseThatIsTooSmallNamesTheWorstOutput() {
    Verdict verdict = fit(decay().noise(Noise.normal(0.2))).verdict();
    assertThat(codes(verdict)).containsExactly("model-misfit");
    assertThat(verdict.words()).contains("output_4 is 2.54");
  }

  @Test
  void anOutputThatTheModelMissesIsNamed() {
    Model model =
        (p, random) ->
            new double[] {random.nextGaussian(p.get(0), 0.3), random.nextGaussian(0, 0.1)};
    Verdict verdict =
        fit(InferenceStudy.of(model)
                .prior("x", Distribution.normal(0, 1))
                .observed(0.5, 3)
                .population(300)
                .stopAfterGenerations(4))
            .verdict();
    assertThat(codes(verdict)).startsWith("model-misfit");
    assertThat(verdict.words()).contains("output_2 is 3, 2.").doesNotContain("output_1");
  }

  @Test
  void whatTheDataLeaveOpenIsANoteAndNoWarning() {
    InferenceStudy.Builder study =
        InferenceStudy.of(
            (p, random) -> new double[] {random.nextGaussian(p.get(0) + p.get(1), 0.1)});
    List.of("a", "b", "idle").forEach(name -> study.prior(name, Distribution.normal(0, 1)));
    Verdict verdict = fit(study.observed(0.5).thresholds(0.5, 0.1)).verdict();
    assertThat(verdict.code()).isEqualTo("quotable");
    assertThat(verdict.findings().stream().map(finding -> finding.code() + finding.parameters()))
        .containsExactly("not-identified[a, b]", "uninformed[idle]");
  }

  @Test
  void onlyTheParameterThatStillDriftsIsHeldBack() {
    Model model =
        (p, random) ->
            new double[] {random.nextGaussian(p.get(0), 1), random.nextGaussian(p.get(1), 0.05)};
    InferenceStudy.Builder study =
        InferenceStudy.of(model)
            .prior("wide", Distribution.normal(0, 1))
            .prior("sharp", Distribution.normal(0, 1));
    Verdict verdict = fit(study.observed(0, 0).thresholds(1, 0.4)).verdict();
    assertThat(verdict.words()).startsWith("Quote wide, but not sharp");
  }

  /** Weights u^-k at even quantiles have a Pareto tail of shape k. */
  @Test
  void aHeavyTailOfWeightsIsFoundThoughTheEssIsHealthy() {
    Fit sound = fit(means(1, 0.5, 0).thresholds(0.5, 0.1).population(2000));
    for (double shape : new double[] {0.4, 0.8}) {
      double[] weights =
          IntStream.range(0, 2000).mapToDouble(i -> Math.pow((i + 1) / 2000.0, -shape)).toArray();
      double total = Arrays.stream(weights).sum();
      Draws draws =
          sound
              .draws()
              .select(
                  IntStream.range(0, 2000).toArray(),
                  Arrays.stream(weights).map(w -> w / total).toArray());
      assertThat(WeightedSample.ess(weights)).isGreaterThan(100);
      Fit skewed =
          new Fit(
              sound.problem(),
              draws,
              MeanError.INDEPENDENT,
              sound.generations(),
              sound.totals(),
              sound.stoppedBy(),
              List.of());
      assertThat(skewed.verdict().has("heavy-weights")).isEqualTo(shape > 0.7);
    }
  }

  @Test
  void theVerdictLeadsWithSimulationsThatCrashedTheirProcess() {
    Fit sound = fit(means(1, 0.5, 0).thresholds(0.5).population(100));
    Totals totals = new Totals(500, 0, 3, 3, "it crashed", 1, 1, 1, 3);
    Fit crashed =
        new Fit(
            sound.problem(),
            sound.draws(),
            MeanError.INDEPENDENT,
            sound.generations(),
            totals,
            sound.stoppedBy(),
            List.of(Finding.critical("other", "it ended early")));
    assertThat(crashed.verdict().words())
        .startsWith("Do not quote this posterior: 3 simulations were set aside");
  }
}
