package dev.forerun.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.core.internal.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliTest {
  @TempDir Path folder;

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(CliRun.of().out())
        .contains("run", "check", "init")
        .isEqualTo(CliRun.of("--help").out());
    assertThat(CliRun.of("run", "--help").out()).contains("--out", "--workers", "--seed", "--set");
    assertThat(CliRun.of("--version"))
        .isEqualTo(new CliRun(0, "forerun " + Release.version() + System.lineSeparator(), ""));
    assertThat(CliRun.of("completion").out()).contains("complete -F", "--workers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rnu s.yaml|did you mean 'run'?",
        "s.yaml|did you mean 'forerun run s.yaml'?",
        "run|see 'forerun run --help'",
        "run s.yaml t.yaml|one argument too many",
        "run s.yaml --worker=3|did you mean '--workers'?",
        "run s.yaml --workers many|is not a whole number",
        "run s.yaml --workers -1|--workers",
        "run absent.yaml|absent.yaml does not exist",
        "check src|is a directory",
        "init tial|did you mean 'tail'?"
      })
  void aWrongCommandGetsOneLineAndExitCodeTwo(String command, String message) {
    CliRun run = CliRun.of((Object[]) command.split(" ", -1));
    assertThat(run.err()).startsWith("error: ").contains(message).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void aDrawnSeedIsRecordedAndRepeatsTheRun() throws IOException {
    CliRun.of("init", "tail", folder);
    Path study = folder.resolve("study.yaml");
    Path out = folder.resolve("out");
    assertThat(
            CliRun.of("run", study, "--out", out, "--set", "seed=", "--set", "samples=500")
                .exitCode())
        .isZero();
    String drawn = Files.readString(out.resolve("tail.csv"));
    Object[] again = {
      "run",
      study,
      "--out",
      out,
      "--set",
      "samples=500",
      "--seed",
      CliRun.summary(out).get("seed"),
      "--overwrite"
    };

    assertThat(CliRun.of("run", study, "--out", out).err()).contains("already holds a run");
    assertThat(CliRun.of(again).exitCode()).isZero();
    assertThat(out.resolve("tail.csv")).hasContent(drawn);
  }
}
