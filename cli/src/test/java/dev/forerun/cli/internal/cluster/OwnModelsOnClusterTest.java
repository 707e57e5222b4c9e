package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.Main;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples of a Python function and of a program, whose files the nodes have to be sent. */
@Tag("long")
@Timeout(300)
class OwnModelsOnClusterTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"python-function, growth, 0.5, kill, 0.2", "file-exchange, division, 0.6, room, 300"})
  void twoWorkerJvmsGiveTheLocalResult(
      String sample, String first, double firstTruth, String second, double secondTruth)
      throws Exception {
    Path study = CliRun.ROOT.resolve("samples").resolve(sample).resolve("study.yaml");
    Path local = directory.resolve("local");
    Path spread = directory.resolve("spread");
    CliRun alone =
        CliRun.of(
            "run",
            study,
            "--out",
            local,
            "--workers",
            2,
            "--set=population=40",
            "--set=stop.generations=3");
    assertThat(alone.exitCode()).as(alone.err()).isZero();

    String address = Jvm.freeAddress();
    Object[] worker = {"worker", "--join", address, "--workers", 1, "--wait", "3m"};
    try (Jvm one = new Jvm(directory, List.of(), Map.of(), Main.class, worker);
        Jvm other = new Jvm(directory, List.of(), Map.of(), Main.class, worker)) {
      one.awaitOutput("(?i)waiting", 1);
      other.awaitOutput("(?i)waiting", 1);
      CliRun run =
          CliRun.of(
              "run",
              study,
              "--out",
              spread,
              "--listen",
              address,
              "--workers",
              0,
              "--set=population=40",
              "--set=stop.generations=3");
      assertThat(run.exitCode()).as(run.err()).isZero();
    }

    assertThat(spread.resolve("posterior.csv"))
        .hasSameBinaryContentAs(local.resolve("posterior.csv"));
    JsonNode posterior = CliRun.summary(spread).get("posterior");
    Map.of(first, firstTruth, second, secondTruth)
        .forEach(
            (name, truth) ->
                assertThat(truth)
                    .as(name)
                    .isBetween(
                        posterior.get(name).get("q025").asDouble(),
                        posterior.get(name).get("q975").asDouble()));
  }
}
