package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.Main;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResumeTest {
  @TempDir Path directory;
  private Runs runs;

  @BeforeEach
  void makeRuns() {
    runs = new Runs(directory);
  }

  private static String[] with(String settings, String... more) {
    return Stream.concat(
            Stream.of(("thresholds=median;population=60;" + settings).split(";", -1)),
            Stream.of(more))
        .toArray(String[]::new);
  }

  static Stream<String> adaptiveParts() {
    return Stream.of(
        "distance=adaptive;cheap_model={builtin: conversion-reaction}",
        "statistics=learned;transition=local;population={ess: 50}",
        "thresholds=;distance=;noise=normal(0.02);temperatures=[100, 30, 9, 3, 1]");
  }

  @ParameterizedTest
  @MethodSource("adaptiveParts")
  void anExtendedRunEqualsOneThatNeverStopped(String settings) {
    Path whole =
        runs.run(Runs.CONVERSION, with(settings, "scheduling=dynamic", "stop.generations=5"));
    Path parts =
        runs.run(Runs.CONVERSION, with(settings, "scheduling=dynamic", "stop.generations=2"));
    long secondCloses = Math.round(Runs.figure(parts, "/simulations"));
    Runs.succeed(
        CliRun.of("resume", parts, "--set=stop={simulations: " + (secondCloses + 30) + "}"));
    assertThat(CliRun.summary(parts).get("stopped_by").asText()).isEqualTo("simulations");
    Runs.succeed(CliRun.of("resume", parts, "--set=stop={generations: 5}", "--workers=5"));
    assertThat(Runs.posterior(parts)).isEqualTo(Runs.posterior(whole));
  }

  @ParameterizedTest
  @MethodSource("adaptiveParts")
  void aLookAheadRunReplaysOnAnyNumberOfWorkers(String settings) {
    Path original =
        runs.run(
            Runs.CONVERSION,
            with(settings, "model.delay=0.002", "stop.generations=3", "--workers=64"));
    assertThat(CliRun.summary(original).get("generations").findValues("preliminary_share"))
        .anyMatch(share -> share.asDouble() > 0);
    Path replayed = runs.next();
    Runs.succeed(CliRun.of("replay", original, "--out", replayed, "--workers=7"));
    assertThat(Runs.posterior(replayed)).isEqualTo(Runs.posterior(original));
  }

  @Test
  void whatWouldSpoilTheClosedGenerationsIsRefused() {
    Path out = runs.run(Runs.CONVERSION, "population=20");
    String before = Runs.posterior(out);
    Runs.refused(CliRun.of("resume", out, "--set=distance=l2"), 2, "can change only");
    Runs.refused(CliRun.of("resume", out, "--set=calibration.runs=9"), 2, "can change only");
    Runs.refused(CliRun.of("resume", out, "--set=thresholds=[0.24]"), 2, "must begin with");
    Runs.refused(
        CliRun.of("replay", out, "--out", out, "--overwrite"), 2, "choose another directory");
    assertThat(Runs.succeed(CliRun.of("resume", out)).err()).contains("No further generation");
    assertThat(Runs.posterior(out)).isEqualTo(before);
  }

  @Test
  void aDamagedOrNewerStoreIsNamed() throws Exception {
    Path out = runs.run(Runs.CONVERSION, "population=20");
    try (Connection store = DriverManager.getConnection("jdbc:sqlite:" + out.resolve("run.db"));
        Statement statement = store.createStatement()) {
      statement.execute("PRAGMA user_version = 99");
    }
    Runs.refused(CliRun.of("resume", out), 2, "format version 99");
    Files.writeString(
        out.resolve("run.db"), "not a database, but long enough to have a header ".repeat(9));
    Runs.refused(CliRun.of("export", out), 2, "damaged");
  }

  /** A limit on file size stands in for the disk; it is above that of SQLite's own library. */
  @Test
  void aFullDiskEndsTheRunWithItsStoreIntact() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "bash is not installed");
    Path out = runs.next();
    Process limited =
        new ProcessBuilder(
                "/bin/bash",
                "-c",
                "ulimit -f 3000; exec \"$@\"",
                "limited",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                Runs.CONVERSION.toString(),
                "--out",
                out.toString(),
                "--set=population=4000",
                "--set=scheduling=dynamic")
            .redirectErrorStream(true)
            .start();
    String said = new String(limited.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(limited.waitFor()).as(said).isEqualTo(1);
    assertThat(said).contains("disk is full", "intact").doesNotContain("generation 8 closed");
    Runs.succeed(CliRun.of("resume", out));
    assertThat(Runs.posterior(out))
        .isEqualTo(
            Runs.posterior(runs.run(Runs.CONVERSION, "population=4000", "scheduling=dynamic")));
  }
}
