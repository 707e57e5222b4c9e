package dev.forerun.samples.tail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.tail.TailEstimate;
import org.junit.jupiter.api.Test;

class ActivationTest {
  @Test
  void meetsLaplaceInversionWithinFourStandardErrors() {
    TailEstimate estimate = Activation.curve(1000, 1000).get(0);

    assertThat(estimate.relativeError()).isLessThan(0.06);
    assertThat(estimate.probability())
        .isCloseTo(1.264458e-20, withinPercentage(400 * estimate.relativeError()));
  }
}
