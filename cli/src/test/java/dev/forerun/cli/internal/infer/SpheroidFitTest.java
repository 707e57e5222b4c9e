package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpheroidFitTest {
  private static final Map<String, Double> TRUTH =
      Map.of(
          "division_rate", 0.6,
          "division_depth", 60.0,
          "initial_radius", 100.0,
          "resting_fraction", 0.3,
          "uptake_rate", 0.5,
          "nutrient_threshold", 0.3,
          "necrosis_rate", 0.4);
  private static final Map<String, Double> PRIOR_SD_OF_IDENTIFIABLE =
      Map.of("division_rate", 0.27, "initial_radius", 34.6, "uptake_rate", 0.64);

  @Test
  @Tag("long")
  void everyIntervalHoldsItsTruthAndTheIdentifiableParametersNarrow(@TempDir Path directory) {
    Path run = new Runs(directory).run(Runs.sample("spheroid"), "scheduling=dynamic");
    TRUTH.forEach(
        (name, truth) ->
            assertThat(truth)
                .as(name)
                .isBetween(marginal(run, name, "q025"), marginal(run, name, "q975")));
    PRIOR_SD_OF_IDENTIFIABLE.forEach(
        (name, priorSd) -> assertThat(marginal(run, name, "sd")).as(name).isLessThan(priorSd / 2));
  }

  private static double marginal(Path run, String name, String figure) {
    return Runs.figure(run, "/posterior/" + name + "/" + figure);
  }
}
