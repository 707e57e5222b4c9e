package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FittedBudgetTest {
  @Test
  void theRecommendedSettingsReplayAndSayHowToGoOn(@TempDir Path directory) {
    Runs runs = new Runs(directory);
    Path original = runs.run(Runs.sample("two-moons"), "population=200", "stop.simulations=8000");
    Path replayed = runs.next();
    Runs.succeed(CliRun.of("replay", original, "--out", replayed, "--workers=3"));
    assertThat(Runs.posterior(replayed)).isEqualTo(Runs.posterior(original));
    assertThat(Runs.succeed(CliRun.of("resume", original)).err()).contains("stop.simulations=");
  }
}
