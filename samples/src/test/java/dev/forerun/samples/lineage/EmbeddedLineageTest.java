package dev.forerun.samples.lineage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.lineage.LineageEstimate;
import org.junit.jupiter.api.Test;

class EmbeddedLineageTest {
  /**
   * A neutral mutant's mean share grows by u (1 - x) / (N + 1) at a division, and not at a death.
   */
  @Test
  void theExpectedNumberOfMutantsHasItsClosedForm() {
    double share = 0;
    long population = 10;
    for (int time = 1; time <= 1000; time++) {
      share += 2e-8 * (1 - share) / ++population;
      population -= time % 2 == 0 ? 1 : 0;
    }

    LineageEstimate estimate = EmbeddedLineage.run();

    assertThat(estimate.population()).isEqualTo(population);
    assertThat(estimate.expectedMutants()).isCloseTo(share * population, withinPercentage(1e-8));
  }
}
