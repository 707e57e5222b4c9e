package dev.forerun.samples.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.api.Inference;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.Scheduling;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SchedulingsTest {
  /**
   * Against 30 million rejection draws at threshold 0.25. Four standard errors, taken as sd /
   * sqrt(ESS) for both moments and (1 - r^2) / sqrt(ESS) for the correlation.
   */
  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void everySchedulingReproducesTheConversionPosterior(Scheduling scheduling) {
    Posterior posterior =
        SchedulingScenario.conversion(2000, 1000, 2).inVirtualTime(scheduling, 1).posterior();
    double room = 4 / Math.sqrt(posterior.generation().ess());
    Posterior.Marginal first = posterior.marginal("theta1");
    Posterior.Marginal second = posterior.marginal("theta2");
    assertThat(first.mean()).isCloseTo(0.0950, within(room * 0.01835));
    assertThat(second.mean()).isCloseTo(0.1767, within(room * 0.0634));
    assertThat(first.sd()).isCloseTo(0.01835, within(room * 0.01835));
    assertThat(second.sd()).isCloseTo(0.0634, within(room * 0.0634));
    double covariance =
        IntStream.range(0, posterior.size())
            .mapToDouble(
                i ->
                    posterior.weight(i)
                        * (posterior.parameters(i).get(0) - first.mean())
                        * posterior.parameters(i).get(1))
            .sum();
    assertThat(covariance / (first.sd() * second.sd())).isCloseTo(0.953, within(room * 0.092));
  }

  /** Virtual time is exact for a seed, so this is arithmetic and not a timing. */
  @Test
  void lookAheadBeatsThePapersSchedulingsWithNoLowerEss() {
    Map<Scheduling, DoubleSummaryStatistics> time = new EnumMap<>(Scheduling.class);
    Map<Scheduling, DoubleSummaryStatistics> ess = new EnumMap<>(Scheduling.class);
    for (SchedulingScenario scenario : SchedulingScenario.all()) {
      double[] ours = means(scenario, Scheduling.LOOK_AHEAD);
      for (Scheduling other : List.of(Scheduling.DYNAMIC, Scheduling.LOOK_AHEAD_PAST)) {
        double[] theirs = means(scenario, other);
        time.computeIfAbsent(other, key -> new DoubleSummaryStatistics())
            .accept(ours[0] / theirs[0]);
        ess.computeIfAbsent(other, key -> new DoubleSummaryStatistics())
            .accept(ours[1] / theirs[1]);
      }
    }
    assertThat(time.get(Scheduling.LOOK_AHEAD_PAST).getAverage()).isLessThanOrEqualTo(0.80);
    assertThat(time.get(Scheduling.DYNAMIC).getAverage()).isLessThanOrEqualTo(0.60);
    assertThat(ess.values()).allMatch(ratios -> ratios.getAverage() >= 1);
  }

  private static double[] means(SchedulingScenario scenario, Scheduling scheduling) {
    List<InferenceResult> runs =
        LongStream.range(0, 12).mapToObj(seed -> scenario.inVirtualTime(scheduling, seed)).toList();
    return new double[] {
      runs.stream().mapToDouble(InferenceResult::wallSeconds).average().orElseThrow(),
      runs.stream().mapToDouble(run -> run.posterior().generation().ess()).average().orElseThrow()
    };
  }

  /** One run's share has a standard error of 0.05, so the mean of 20 has 0.011. */
  @ParameterizedTest
  @CsvSource({"LOOK_AHEAD, 0.5", "LOOK_AHEAD_PAST, 0.5", "LOOK_AHEAD_PRELIMINARY, 0"})
  void onlyThePreliminaryProposalLosesTheSlowMode(Scheduling scheduling, double expected) {
    double share =
        LongStream.range(0, 20)
            .mapToDouble(
                seed ->
                    Bimodal.slowShare(
                        SchedulingScenario.BIMODAL.inVirtualTime(scheduling, seed).posterior()))
            .average()
            .orElseThrow();
    assertThat(share).isCloseTo(expected, within(0.045));
  }

  /** Here it fits before a generation is full. The mean of 10 has a standard error of 0.006. */
  @Test
  void lookAheadKeepsTheSlowModeOfALargePopulation() {
    SchedulingScenario large = new SchedulingScenario("bimodal", 800, 432, 0);
    double share =
        LongStream.range(0, 10)
            .mapToDouble(
                seed ->
                    Bimodal.slowShare(large.inVirtualTime(Scheduling.LOOK_AHEAD, seed).posterior()))
            .average()
            .orElseThrow();
    assertThat(share).isCloseTo(0.5, within(0.024));
  }

  @Test
  void lookAheadKeepsTheSlowModeOnRealActors() {
    assertThat(slowShareOnActors(Scheduling.LOOK_AHEAD, 0.3)).isCloseTo(0.5, within(0.25));
  }

  /** The bias needs the fast mode to finish first, which a starved machine need not let it. */
  @Test
  @Tag("long")
  void thePreliminaryProposalLosesTheSlowModeOnRealActors() {
    assertThat(slowShareOnActors(Scheduling.LOOK_AHEAD_PRELIMINARY, 3)).isLessThan(0.1);
  }

  private static double slowShareOnActors(Scheduling scheduling, double delay) {
    InferenceStudy study = SchedulingScenario.BIMODAL.study(Delay.sleeping(delay), scheduling, 1);
    try (Inference inference = Inference.start(study, SchedulingScenario.BIMODAL.workers())) {
      InferenceResult result = inference.await();
      assertThat(result.generations()).anyMatch(generation -> generation.preliminaryShare() > 0);
      return Bimodal.slowShare(result.posterior());
    }
  }
}
