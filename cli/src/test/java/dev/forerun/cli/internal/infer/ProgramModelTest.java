package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs that misbehave, through the whole command. */
@Timeout(180)
class ProgramModelTest {
  @TempDir Path directory;
  private Runs runs;

  @BeforeEach
  void needsPython() {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(":", -1))
            .anyMatch(dir -> Files.isExecutable(Path.of(dir, "python3"))),
        "python3 is not installed");
    runs = new Runs(directory);
  }

  private Path study(String misdeed, double chance) throws IOException {
    runs.write(
        "model.py",
        """
        import json, os, random, sys, time
        open("pids", "a").write(str(os.getpid()) + "\\n")
        print("starting up", file=sys.stderr)
        for line in sys.stdin:
            request = json.loads(line)
            reply = {"outputs": [request["parameters"]["x"]]}
            if random.Random(request["seed"]).random() < %s:
                %s
            print(json.dumps(reply), flush=True)
        """
            .formatted(chance, misdeed));
    return runs.write(
        "study.yaml",
        """
        study: infer
        seed: 3
        model: {command: [python3, model.py]}
        priors:
          x: uniform(0, 1)
        observed: [0.5]
        population: 40
        scheduling: dynamic
        thresholds: [0.5, 0.3]
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "raise ValueError('stiff') | ValueError: stiff",
        "os._exit(7) | exited with code 7",
        "reply = {'error': 'solver diverged'} | solver diverged",
        "reply = {'outputs': [float('nan')]} | NaN",
        "reply = {'outputs': [1, 2]} | returned 2 outputs",
        "time.sleep(3600) | timeout"
      })
  void aMisdeedIsACountedFailureAndNoProcessOutlivesTheRun(String misdeed, String cause)
      throws IOException {
    Path out =
        runs.run(
            study(misdeed, 0.04),
            misdeed.contains("sleep") ? "timeout=1.5s" : "timeout=1h",
            "--workers=4");
    assertThat(Runs.figure(out, "/failed_simulations")).isPositive();
    assertThat(CliRun.summary(out).get("first_failure").asText()).contains(cause);
    assertThat(Runs.posterior(out)).hasLineCount(41);
    assertThat(out.resolve("run.log")).content().contains("starting up");
    assertThat(Files.readAllLines(directory.resolve("pids")))
        .noneMatch(
            pid ->
                ProcessHandle.of(Long.parseLong(pid)).filter(ProcessHandle::isAlive).isPresent());
  }

  @Test
  void aProgramThatAlwaysFailsStopsTheRunWithItsTextAndFreesTheDirectory() throws IOException {
    Path out = runs.next();
    Path broken = study("raise RuntimeError('no licence')", 1);
    Runs.refused(CliRun.of("check", broken), 1, "no licence");
    Runs.refused(runs.attempt(out, broken), 1, "no licence");
    Runs.succeed(runs.attempt(out, study("pass", 1)));
  }

  @Test
  void aChangedModelIsRefusedByResumeAndReplay() throws IOException {
    Path out = runs.run(study("pass", 1));
    byte[] store = Files.readAllBytes(out.resolve("run.db"));
    study("pass  # edited", 1);
    Runs.refused(CliRun.of("resume", out), 2, "model.py has changed");
    Runs.refused(CliRun.of("replay", out, "--out", runs.next()), 2, "model.py has changed");
    assertThat(out.resolve("run.db")).hasBinaryContent(store);
  }

  @Test
  void aReplaySaysSoWhenTheModelIgnoresItsSeed() throws IOException {
    Path out = runs.run(study("reply['outputs'][0] += random.random() / 9", 1));
    Runs.refused(CliRun.of("replay", out, "--out", runs.next()), 1, "differs", "seed");
  }

  @Test
  void thePythonSampleRecoversItsGrowthRate() {
    Path out =
        runs.run(
            Runs.sample("python-command"),
            "population=100",
            "stop.generations=4",
            "scheduling=dynamic");
    // The counts grow by ln(80 / 14) / 5 a day.
    assertThat(
            Runs.figure(out, "/posterior/division/mean")
                - Runs.figure(out, "/posterior/death/mean"))
        .isCloseTo(0.35, within(0.1));
  }
}
