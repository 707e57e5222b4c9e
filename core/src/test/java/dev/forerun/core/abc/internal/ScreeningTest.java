package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.abc.Hypothesis;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.worker.DryRun;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.work.DirectContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tolerances are four Monte Carlo standard errors unless a test says otherwise. */
class ScreeningTest {
  @Test
  void aCostlyModelThatContradictsTheCheapOneEndsTheRunWithWhatItHas() {
    Hypothesis screened =
        Hypothesis.of((p, random) -> new double[] {1}).screenedBy((p, random) -> new double[] {0});
    InferenceResult result =
        Studies.result(
            InferenceStudy.of(screened)
                .prior("x", Distribution.uniform(0, 1))
                .observed(0)
                .population(10)
                .thresholds(2, 0.5));
    assertThat(result.stoppedBy()).isEqualTo(StopReason.STUCK);
    assertThat(result.posterior().generation().threshold()).isEqualTo(2);
  }

  @Test
  void aCostlyTimeoutCancelsTheCheapVerdictAndReplaysAlike() throws Exception {
    AtomicLong clock = new AtomicLong();
    AtomicReference<TaskRunner<InferenceTask, InferenceReply>> runner = new AtomicReference<>();
    AtomicReference<LeaseResult> overdue = new AtomicReference<>();
    Model hangs =
        (p, random) -> {
          clock.addAndGet(5_000_000_000L);
          overdue.set((LeaseResult) runner.get().resultIfOverdue());
          return new double[1];
        };
    AbcStudy abc =
        AbcStudy.of(
            InferenceStudy.of(Hypothesis.of(hangs).screenedBy((p, random) -> new double[1]))
                .prior("x", Distribution.uniform(0, 1))
                .observed(0)
                .timeout(Duration.ofSeconds(1))
                .build());
    runner.set(new InferenceWorkload(abc, clock::get).openRunner());
    assertThatThrownBy(() -> DryRun.ticket(runner.get(), 0, 0))
        .isInstanceOf(Simulators.GivenUp.class);
    Particle particle = overdue.get().candidates().get(0);
    assertThat(particle.screening().costlyRan()).isTrue();
    assertThat(new AcceptanceRule(1, 1, 0, null).screeningFactor(particle)).isZero();
    Proposal prior = Proposal.prior(abc.problem(), 0, null);
    Lease again =
        new Lease(0, 0, 1, 1, List.of(prior.key()), 1, 0, "", "", overdue.get().abandoned(), 0.15);
    LeaseResult replayed =
        (LeaseResult) runner.get().run(again, new DirectContext().with(List.of(prior.share())));
    assertThat(replayed.candidates())
        .singleElement()
        .usingRecursiveComparison()
        .isEqualTo(particle);
  }

  /**
   * The cheap model is off by 0.1, which would move the mean by 0.08: over five standard errors.
   */
  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void aBiasedCheapModelLeavesThePosteriorUnbiased(Scheduling scheduling) {
    InferenceResult result =
        Studies.result(
            cluster -> {
              Model costly =
                  (p, random) -> {
                    double[] outputs = {random.nextGaussian(p.get(0), 0.5)};
                    cluster.sleep(Math.exp(outputs[0]));
                    return outputs;
                  };
              Model cheap = (p, random) -> new double[] {random.nextGaussian(p.get(0) + 0.1, 0.5)};
              return InferenceStudy.of(Hypothesis.of(costly).screenedBy(cheap))
                  .prior("mu", Distribution.normal(0, 1))
                  .observed(1.5)
                  .population(6000)
                  .quantileThresholds(0.3)
                  .stopAtThreshold(0.15)
                  .scheduling(scheduling);
            },
            300);
    // A threshold of 0.15 adds 0.15^2 / 3 to the data's variance.
    double variance = 0.25 + 0.0075;
    Studies.assertMarginal(
        result, "mu", 1.5 / (1 + variance), Math.sqrt(variance / (1 + variance)));
    assertThat(result.posterior().generation().ess()).isGreaterThan(800);
    assertThat(result.costlySimulations()).isLessThan(result.simulations());
  }
}
