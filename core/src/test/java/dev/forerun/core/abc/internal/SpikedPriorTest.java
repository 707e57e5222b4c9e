package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.internal.problem.NoiseLaw;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conjugate posteriors whose mass lies in a spike. Tolerances are four standard errors. */
class SpikedPriorTest {

  /** The last has a third of its prior nearer to 1 than a double can tell. */
  @ParameterizedTest
  @CsvSource({"0.1, 0", "0.5, 0", "0.01, 20"})
  void aBetaSpikeKeepsItsMass(double shape, int successes) {
    Model trials =
        (p, random) ->
            new double[] {
              (double) IntStream.range(0, 20).filter(i -> random.nextDouble() < p.get(0)).count()
            };
    Posterior posterior =
        run(
            InferenceStudy.of(trials)
                .prior("p", Distribution.beta(shape, shape))
                .observed(successes));
    Distribution exact = Distribution.beta(shape + successes, shape + 20 - successes);
    assertAgrees(
        posterior,
        exact,
        successes == 0
            ? new double[] {1e-9, 3e-5, 0.01}
            : new double[] {0.99, 1 - 1e-9, 1 - 1e-15});
  }

  /** The second has half of its prior below the smallest double. */
  @ParameterizedTest
  @CsvSource({"0.2, 5", "0.001, 1000"})
  void aGammaSpikeKeepsItsMass(double shape, double scale) {
    Model count = (p, random) -> new double[] {NoiseLaw.POISSON.sample(p.get(0), 0, random)};
    Posterior posterior =
        run(InferenceStudy.of(count).prior("p", Distribution.gamma(shape, scale)).observed(0));
    assertAgrees(
        posterior, Distribution.gamma(shape, 1 / (1 / scale + 1)), 1e-300, 1e-20, 1e-3, 0.1);
  }

  private static Posterior run(InferenceStudy.Builder study) {
    return Studies.result(
            study.thresholds(10, 5, 2, 0).population(1000).scheduling(Scheduling.DYNAMIC).seed(2))
        .posterior();
  }

  private static void assertAgrees(Posterior posterior, Distribution exact, double... places) {
    double ess = posterior.generation().ess();
    assertThat(ess).isGreaterThan(700);
    assertThat(posterior.marginal("p").mean())
        .isCloseTo(exact.mean(), within(4 * Math.sqrt(exact.variance() / ess)));
    for (double place : places) {
      double share =
          IntStream.range(0, posterior.size())
              .filter(i -> posterior.parameters(i).get(0) <= place)
              .mapToDouble(posterior::weight)
              .sum();
      double truth = exact.cumulative(place);
      assertThat(share)
          .as("below " + place)
          .isCloseTo(truth, within(1e-3 + 4 * Math.sqrt(truth * (1 - truth) / ess)));
    }
  }
}
