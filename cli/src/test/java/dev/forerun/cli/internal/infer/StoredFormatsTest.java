package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.cli.internal.CliRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store that a release wrote must open, whole, in every later one. Never regenerate these. */
class StoredFormatsTest {
  @TempDir Path directory;

  @Test
  void format1ExportsDecodesAndExtends() throws Exception {
    Path stored = Path.of(getClass().getResource("format-1").toURI());
    Path run = new Runs(directory).run(stored.resolve("study.yaml"), "stop={generations: 1}");
    Files.copy(
        stored.resolve("run.db"), run.resolve("run.db"), StandardCopyOption.REPLACE_EXISTING);
    String posterior = Runs.posterior(stored);
    assertThat(Runs.succeed(CliRun.of("export", run)).out()).isEqualTo(posterior);
    int last;
    try (StoredRun store = StoredRun.open(run)) {
      last = Collections.max(store.script().keySet());
      assertThat(store.script().values())
          .anyMatch(script -> !script.schedule().preliminary().isEmpty());
      assertThat(store.journal()).anyMatch(entry -> entry.batch() != null);
    }
    Runs.succeed(CliRun.of("resume", run, "--set=stop.generations=" + (last + 1)));
    assertThat(CliRun.summary(run).get("generations")).hasSize(last + 1);
    assertThat(Runs.succeed(CliRun.of("export", run, "--generation", last)).out())
        .isEqualTo(posterior);
  }
}
