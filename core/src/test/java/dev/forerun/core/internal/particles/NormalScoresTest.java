package dev.forerun.core.internal.particles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.model.Distribution;
import java.util.List;
import org.junit.jupiter.api.Test;

class NormalScoresTest {
  @Test
  void farTailsAgreeWithClosedForms() {
    // The normal tail beyond 10 is 7.6198530241605e-24.
    Distribution waiting = Distribution.exponential(2);
    assertThat(NormalScores.value(waiting, 10))
        .isCloseTo(-2 * Math.log(7.6198530241605e-24), withinPercentage(1e-9));
    assertThat(NormalScores.value(waiting, -10))
        .isCloseTo(2 * 7.6198530241605e-24, withinPercentage(1e-9));
  }

  @Test
  void scoresComeBackWhereDoublesCanTellValuesApart() {
    for (String prior :
        List.of(
            "normal(3, 2)",
            "log-normal(1, 2)",
            "exponential(5)",
            "gamma(3, 2)",
            "gamma(0.9, 10)")) {
      for (double z = -30; z <= 30; z += 1.25) {
        Distribution law = Distribution.parse(prior);
        assertThat(NormalScores.score(law, NormalScores.value(law, z)))
            .as(prior)
            .isCloseTo(z, within(1e-8));
      }
    }
  }

  @Test
  void valuesRiseWithTheScoreAndStayInsideTheSupport() {
    for (String prior :
        List.of(
            "uniform(1, 2)", "log-uniform(1e-5, 1e5)", "beta(0.1, 0.2)", "gamma(0.001, 1000)")) {
      Distribution law = Distribution.parse(prior);
      double before = Double.NEGATIVE_INFINITY;
      for (double z = -45; z <= 45; z += 0.75) {
        double x = NormalScores.value(law, z);
        assertThat(x).as(prior + " at " + z).isGreaterThanOrEqualTo(before - 4 * Math.ulp(x));
        assertThat(law.logDensity(x)).as(prior + " at " + z).isFinite();
        before = x;
      }
    }
  }

  @Test
  void eachWholeNumberOwnsACellOfItsMass() {
    for (String prior : List.of("integer(-2, 60)", "poisson(4)", "binomial(80, 0.1)")) {
      Distribution law = Distribution.parse(prior);
      for (double k = law.lowerBound(); k <= 60; k++) {
        double low = NormalScores.below(law, k);
        double high = NormalScores.above(law, k);
        assertThat(NormalScores.survival(low) - NormalScores.survival(high))
            .isCloseTo(Math.exp(law.logDensity(k)), withinPercentage(1e-6));
        assertThat(NormalScores.value(law, NormalScores.score(law, k))).as(prior).isEqualTo(k);
      }
    }
  }
}
