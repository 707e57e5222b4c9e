package dev.forerun.cli.internal.infer;

import static dev.forerun.cli.internal.infer.Runs.figure;
import static dev.forerun.cli.internal.infer.Runs.posterior;
import static dev.forerun.cli.internal.infer.Runs.refused;
import static dev.forerun.cli.internal.infer.Runs.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NeuralCommandTest {
  @TempDir Path directory;
  private Runs runs;
  private Path study;

  /** The posterior is normal, with mean 0.8 times the datum and variance 0.2. */
  @BeforeEach
  void writeStudy() throws IOException {
    runs = new Runs(directory);
    study =
        runs.write(
            "study.yaml",
            """
            study: infer
            seed: 1
            method: neural
            model: {formula: a}
            priors: {a: "normal(0, 1)"}
            observed: [1]
            noise: normal(0.5)
            population: 1000
            stop: {simulations: 200}
            """);
  }

  @Test
  @Tag("long")
  void aRunIsResumedLengthenedReplayedAndReused() {
    Path run = runs.run(study, "--workers=1");
    String first = posterior(run);
    succeed(CliRun.of("resume", run));
    assertThat(posterior(run)).isEqualTo(first);

    succeed(CliRun.of("resume", run, "--set", "stop.simulations=600"));
    assertThat(figure(run, "/simulations")).isEqualTo(600);
    assertThat(figure(run, "/posterior/a/mean")).isCloseTo(0.8, within(0.11));
    assertThat(succeed(CliRun.of("replay", run, "--out", runs.next())).err()).contains("identical");
    assertThat(succeed(CliRun.of("predict", run)).out()).contains("predictive");

    String reuse = "reuse=" + run;
    Path other = runs.run(study, reuse, "observed=[-0.5]", "stop.simulations=100");
    assertThat(figure(other, "/simulations")).isEqualTo(100);
    assertThat(figure(other, "/reused_simulations")).isEqualTo(600);
    assertThat(figure(other, "/posterior/a/mean")).isCloseTo(-0.4, within(0.11));
    assertThat(figure(other, "/posterior/a/sd")).isCloseTo(Math.sqrt(0.2), within(0.09));
    refused(runs.attempt(runs.next(), study, reuse, "model.formula=2*a"), 2, "reuse", "its model");
  }

  /** An epidemic takes off on a random day, which a small mixture follows only in lumps. */
  @Test
  @Tag("long")
  void theInfluenzaCountsGiveThePosteriorOfALongExactRun() {
    Path influenza = CliRun.ROOT.resolve("samples/influenza/exact.yaml");
    Path exact = runs.run(influenza);
    Path learned = runs.run(influenza, "method=neural", "stop.simulations=10000");
    for (String name : List.of("/posterior/beta/", "/posterior/gamma/")) {
      double sd = figure(exact, name + "sd");
      double error =
          Math.hypot(figure(exact, name + "mean_error"), figure(learned, name + "mean_error"));
      assertThat(figure(learned, name + "mean"))
          .isCloseTo(figure(exact, name + "mean"), within(0.25 * sd + error));
      assertThat(figure(learned, name + "sd")).isCloseTo(sd, within(0.2 * sd));
    }
  }

  @Test
  @Tag("long")
  void aCalibrationRanksEachTruth() throws IOException {
    Path out = runs.next();
    succeed(
        CliRun.of("calibrate", study, "--runs", 3, "--set", "stop.simulations=100", "--out", out));
    assertThat(Files.readAllLines(out.resolve("ranks.csv"))).hasSize(4);
  }

  @Test
  void whatTheMethodCannotTakeIsRefusedByName() {
    refused(CliRun.of("check", study, "--set", "stop="), 2, "stop.simulations");
    refused(CliRun.of("check", study, "--set", "adjust=true"), 2, "adjust", "method abc");
    refused(CliRun.of("check", study, "--set", "scheduling=static"), 2, "scheduling static");
    refused(CliRun.of("check", study, "--set", "noise="), 2, "method tempering");
    refused(CliRun.of("check", study, "--set", "reuse=nowhere"), 2, "reuse", "nowhere");
    Path out = runs.next();
    refused(runs.attempt(out, study, "noise="), 2, "method tempering");
    assertThat(out.resolve("run.db")).doesNotExist();
  }

  @Test
  void checkSuggestsAMethod() {
    assertThat(succeed(CliRun.of("check", study)).out()).contains("Method neural suits this study");
    assertThat(succeed(CliRun.of("check", study, "--set", "stop.simulations=100000")).out())
        .contains("Method tempering may suit this study better than neural");
  }
}
