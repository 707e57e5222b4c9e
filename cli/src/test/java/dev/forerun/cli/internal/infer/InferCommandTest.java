package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InferCommandTest {
  @TempDir Path directory;
  private Runs runs;

  @BeforeEach
  void makeRuns() {
    runs = new Runs(directory);
  }

  /** Least-squares fits of the SIR equations to these counts give about 1.7 and 0.45 a day. */
  @Test
  void theFirstRunFitsTheInfluenzaCounts() {
    Path out = runs.next();
    CliRun run = Runs.succeed(runs.attempt(out, Runs.sample("influenza")));
    assertThat(run.out()).contains("beta", "gamma", "97.5%", "Next: forerun ");
    assertThat(run.err()).contains("generation 9 closed").doesNotContain("\r", "\u001b");
    assertThat(Runs.figure(out, "/posterior/beta/mean")).isCloseTo(1.75, within(0.15));
    assertThat(Runs.figure(out, "/posterior/gamma/mean")).isCloseTo(0.46, within(0.04));
    JsonNode summary = CliRun.summary(out);
    assertThat(summary.fieldNames())
        .toIterable()
        .contains(
            "format_version",
            "study",
            "seed",
            "stopped_by",
            "simulations",
            "failed_simulations",
            "wall_seconds",
            "worker_utilisation");
    assertThat(summary.at("/posterior/beta").fieldNames())
        .toIterable()
        .contains("mean", "sd", "median", "q025", "q975");
    assertThat(summary.at("/generations/8").fieldNames())
        .toIterable()
        .contains("threshold", "ess", "simulations", "preliminary_share");
    List<String> lines = Runs.posterior(out).lines().toList();
    assertThat(lines).hasSize(1001).startsWith("beta,gamma,weight,distance");
    assertThat(
            lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
                .sum())
        .isCloseTo(1, within(1e-12));
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(strings = {"static", "dynamic"})
  void oneSeedGivesTheSameBytesOnAnyNumberOfWorkers(String scheduling) {
    Set<String> posteriors =
        Stream.of(1, 2, 64)
            .map(
                workers ->
                    runs.run(
                        Runs.CONVERSION,
                        "scheduling=" + scheduling,
                        "population=300",
                        "thresholds=median",
                        "distance=adaptive",
                        "stop.generations=5",
                        "--workers=" + workers))
            .map(Runs::posterior)
            .collect(Collectors.toSet());
    assertThat(posteriors).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "priors.theta1=uniform(3, 1) | write the smaller bound first",
        "populaton=10 | did you mean 'population'",
        "observed=absent.csv | absent.csv",
        "observed=[1, 2] | there are 2 values, but conversion-reaction returns 11",
        "priors.theta2= | needs a prior for 'theta2'",
        "thresholds=[1, 2] | thresholds must not rise",
        "population=1 | population",
        "scheduling=lookahed | look-ahead",
        "model={comand: [a]} | did you mean 'command'",
        "model={command: [no-such-program-here]} | no-such-program-here",
        "noise=normal(0.1) | has no use under a noise model",
        "priors.weight=uniform(0, 1) | rename it"
      })
  void aMistakeExitsWith2AndLeavesNothing(String setting, String mend) {
    Path out = runs.next();
    Runs.refused(runs.attempt(out, Runs.CONVERSION, setting), 2, mend);
    assertThat(out).doesNotExist();
  }

  @Test
  void aTableGivesWhatTheListGives() throws IOException {
    String[] small = {"scheduling=dynamic", "population=50"};
    Path table =
        runs.write(
            "data.csv",
            "x2;Time;note\r\n0,0244;0;a\r\n0,0842;1;\r\n0,1208;2;\r\n0,1724;3;\r\n0,2315;4;\r\n0,2634;5;\r\n0,2831;6;\r\n0,3084;7;\r\n0,3079;8;\r\n0,3097;9;\r\n0,3324;10;\r\n");
    assertThat(Runs.posterior(runs.run(Runs.CONVERSION, small[0], small[1], "observed=" + table)))
        .isEqualTo(Runs.posterior(runs.run(Runs.CONVERSION, small)));
    Path wide = runs.write("wide.csv", "day,ill,better\n1,3,0\n2,8,1\n");
    Runs.refused(
        runs.attempt(runs.next(), Runs.sample("influenza"), "observed=" + wide),
        2,
        "'better', and the model has no such output");
  }

  @Test
  void checkRunsTheModelOnceAndSaysWhatARunWouldDo() {
    assertThat(Runs.succeed(CliRun.of("check", Runs.CONVERSION)).out())
        .contains("The model ran in", "theta1, theta2", "look-ahead", "after 8 generations");
  }

  @Test
  void aModelChoiceWritesItsProbabilitiesAndEachModelsParameters() throws IOException {
    Path study =
        runs.write(
            "choice.yaml",
            """
            study: infer
            seed: 1
            scheduling: dynamic
            observed: [1]
            thresholds: [1, 0.3, 0.1]
            models:
              narrow: {model: {builtin: bimodal}, priors: {theta: "uniform(0, 2)"}}
              wide: {model: {builtin: bimodal}, priors: {theta: "uniform(0, 6)", spare: "integer(1, 3)"}}
            """);
    Path out = runs.run(study);
    // The evidence is inversely proportional to the prior's width; four standard errors.
    assertThat(Runs.figure(out, "/model_probabilities/narrow")).isCloseTo(0.75, within(0.06));
    assertThat(Runs.posterior(out))
        .startsWith("model,theta,spare,weight,distance\n")
        .containsPattern("\nnarrow,[0-9.]+,,");
    assertThat(Runs.succeed(CliRun.of("export", out)).out()).isEqualTo(Runs.posterior(out));
  }

  @Test
  void exportGivesAnyGeneration() {
    Path out = runs.run(Runs.CONVERSION, "population=20");
    assertThat(Runs.succeed(CliRun.of("export", out, "--generation", 1)).out().lines().skip(1))
        .hasSize(20)
        .allMatch(line -> line.contains(",0.05,"));
    assertThat(Runs.succeed(CliRun.of("export", out, "--generation", "all")).out().lines())
        .hasSize(161)
        .startsWith("generation,theta1,theta2,weight,distance");
    Runs.refused(CliRun.of("export", out, "--generation", 9), 2, "from 1 to 8");
  }

  /** Under a flat prior, theta^2 has the sd of the two noises, and new data sqrt(2) times that. */
  @Test
  void predictiveDrawsCarryBothUncertainties() throws IOException {
    Path out =
        runs.run(
            Runs.sample("bimodal"),
            "thresholds=",
            "noise=normal(0.05)",
            "population=2000",
            "scheduling=dynamic");
    Runs.succeed(CliRun.of("predict", out, "--draws", 4000));
    String first = Files.readString(out.resolve("predictive.csv"));
    double[] outputs =
        first
            .lines()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
            .toArray();
    assertThat(first).startsWith("theta,weight,output_1\n");
    assertThat(Math.sqrt(Arrays.stream(outputs).map(y -> (y - 1) * (y - 1)).sum() / 4000))
        .isCloseTo(0.1, within(0.007));
    Runs.succeed(CliRun.of("predict", out, "--draws", 4000, "--workers", 7));
    assertThat(out.resolve("predictive.csv")).hasContent(first);
  }

  @Test
  void calibrationCanBeExtendedAndTellsAWideThresholdFromANarrowOne() throws IOException {
    Path good = runs.next();
    Runs.succeed(
        CliRun.of(
            "calibrate",
            Runs.sample("bimodal"),
            "--runs",
            15,
            "--out",
            good,
            "--set=scheduling=dynamic"));
    String first = Files.readString(good.resolve("ranks.csv"));
    Runs.refused(CliRun.of("export", good), 2, "holds a calibration");
    Runs.succeed(CliRun.of("resume", good, "--set=calibration.runs=40"));
    assertThat(Files.readString(good.resolve("ranks.csv"))).startsWith(first).hasLineCount(41);
    assertThat(Runs.figure(good, "/calibration/theta/uniformity_p")).isGreaterThan(0.01);
    CliRun wide =
        CliRun.of(
            "calibrate",
            Runs.sample("bimodal"),
            "--runs",
            80,
            "--out",
            runs.next(),
            "--set=scheduling=dynamic",
            "--set=priors.theta=uniform(1, 9)",
            "--set=thresholds=[4]");
    assertThat(Runs.succeed(wide).err()).contains("not uniform");
  }
}
