package dev.forerun.samples.granuloma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.model.Parameters;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GranulomaTest {
  @Test
  void theHostsBacteriaPeakFallAndPersist() {
    LineageEstimate last = GranulomaHost.run(estimate -> {});

    double[] population = last.lowFidelity().timeline().column("population");
    double peak = Arrays.stream(population).max().orElseThrow();
    assertThat(peak).isGreaterThan(2000);
    assertThat((double) last.population()).isBetween(50.0, peak / 3);
    MediumFidelity medium = last.mediumFidelity().orElseThrow();
    assertThat(medium.probabilityAny())
        .isCloseTo(last.probabilityAny(), within(4 * medium.standardError()));
  }

  /** Seeded, against the 95% interval, with as many granulomas as the paper has. */
  @Test
  @Tag("long")
  void bothFidelitiesPredictTheRealMutants() {
    Validation result = Validation.of(2e-4, 348, Parameters.of(Map.of()));

    assertThat(result.observed()).isBetween(0.2, 0.8);
    assertThat(result.low()).isCloseTo(result.observed(), within(result.margin()));
    assertThat(result.medium()).isCloseTo(result.observed(), within(result.margin()));
  }
}
