package dev.forerun.core.fidelity.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.model.RandomStream;
import org.junit.jupiter.api.Test;

class PairedTest {
  /** The standard error of the coverage is 0.0034, so the tolerance is about four of them. */
  @Test
  void theIntervalCoversTheTrueErrorNineteenTimesInTwenty() {
    RandomStream random = RandomStream.of(6);
    int covered = 0;
    for (int trial = 0; trial < 4000; trial++) {
      double[] high = new double[12];
      double[] other = new double[12];
      for (int i = 0; i < high.length; i++) {
        high[i] = random.nextGaussian(-10, 3);
        other[i] = 0.5 * high[i] + random.nextGaussian(-2, 0.5);
      }
      Estimate error = Paired.error(high, other);
      covered += error.low() <= 0.3 && 0.3 <= error.high() ? 1 : 0;
    }
    assertThat(covered / 4000.0).isCloseTo(0.95, within(0.014));
  }

  @Test
  void withAConstantBaselineItIsStudentsInterval() {
    Estimate error = Paired.error(new double[] {10, 10, 10}, new double[] {13, 14, 15});
    double reach = 4.302652730 * 0.1 / Math.sqrt(3);
    assertThat(new double[] {error.value(), error.low(), error.high()})
        .containsExactly(new double[] {0.4, 0.4 - reach, 0.4 + reach}, within(1e-9));
  }

  @Test
  void successesThatAllAgreeDoNotProveAnErrorOfZero() {
    double[] outcomes = {1, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 1};
    assertThat(Paired.error(outcomes, outcomes).value()).isZero();
    assertThat(Paired.error(outcomes, outcomes).high()).isGreaterThan(0.2);
  }

  @Test
  void aBaselineNearZeroLeavesTheErrorUnbounded() {
    assertThat(Paired.error(new double[] {-3, 2, 2}, new double[] {-2, 2, 3}).high()).isInfinite();
    assertThat(Paired.error(new double[] {0, 0}, new double[] {2, 3}).value()).isInfinite();
  }
}
