package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.api.Inference;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.abc.TemperingResult;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemperingRunTest {
  @TempDir Path directory;

  @Test
  void thereIsNoScheduleToReplay() throws IOException {
    Runs runs = new Runs(directory);
    Path run = runs.run(study("stop: {simulations: 5000}"));
    Runs.refused(CliRun.of("replay", run, "--out", runs.next()), 2, "again with the same seed");
  }

  private Path study(String more) throws IOException {
    return Files.writeString(
        directory.resolve("study.yaml"),
        """
        study: infer
        seed: 1
        method: tempering
        model: {formula: a}
        priors: {a: "normal(0, 1)"}
        observed: [1]
        noise: normal(0.001)
        population: 200
        """
            + more);
  }

  @Test
  void aRunThatRanOutSaysSoFirstAndResumesToTheExactAnswer() throws IOException {
    Path out = directory.resolve("out");
    CliRun cut = Runs.succeed(CliRun.of("run", study("stop: {simulations: 1500}"), "--out", out));
    assertThat(cut.out().lines().findFirst().orElseThrow()).contains("before temperature 1");
    assertThat(CliRun.summary(out).get("log_evidence").isNull()).isTrue();
    Runs.succeed(CliRun.of("resume", out, "--set", "stop.simulations=50000"));
    assertThat(Runs.figure(out, "/log_evidence"))
        .isCloseTo(-0.5 - Math.log(2 * Math.PI) / 2, within(0.1));
    assertThat(Runs.figure(out, "/best/parameters/a")).isCloseTo(1, within(1e-4));
    String first = Runs.posterior(out);
    Runs.succeed(CliRun.of("resume", out, "--workers", 3));
    assertThat(Runs.posterior(out)).isEqualTo(first);
    Runs.succeed(CliRun.of("predict", out, "--draws", 20));
  }

  @Test
  void aKeyOfAnotherMethodIsRefusedByName() throws IOException {
    Runs.refused(
        CliRun.of("check", study("adjust: true")), 2, "adjust", "no use under method tempering");
  }

  @Test
  @Tag("long")
  void aCalibrationFitsEachDataSetAndNotTheStudysOwn() throws IOException {
    Path out = directory.resolve("out");
    Runs.succeed(CliRun.of("calibrate", study(""), "--runs", 4, "--out", out));
    // Under the study's own data every truth would lie outside so narrow a posterior.
    assertThat(
            Files.readAllLines(out.resolve("ranks.csv")).stream()
                .skip(1)
                .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1))))
        .hasSize(4)
        .allMatch(rank -> rank > 0.002 && rank < 0.998);
  }

  @Test
  void aSimulationThatHangsIsACountedFailureInTheJavaApi() {
    AtomicBoolean hung = new AtomicBoolean();
    Model model =
        (parameters, random) -> {
          if (parameters.get(0) > 0.99 && parameters.get(0) < 1.01 && !hung.getAndSet(true)) {
            Thread.sleep(60_000);
          }
          return new double[] {parameters.get(0)};
        };
    InferenceResult result =
        Inference.run(
            InferenceStudy.of(model)
                .method(Method.TEMPERING)
                .prior("a", Distribution.normal(0, 1))
                .observed(1)
                .noise(Noise.normal(0.1))
                .population(200)
                .timeout(Duration.ofSeconds(2))
                .build());
    assertThat(result.firstFailure().orElseThrow()).contains("timeout");
    assertThat(((TemperingResult) result).logEvidence())
        .isCloseTo(-0.5 / 1.01 - Math.log(2.02 * Math.PI) / 2, within(0.1));
  }
}
