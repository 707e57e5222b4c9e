package dev.forerun.cli.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.Main;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of study gets kill -9 as it starts, and again in mid-run: closing a Jvm sends it. */
class KilledRunsTest {
  private static final String EVENTS =
      "study: lineage\nseed: 1\ninitial_population: 500\nmutation_probability: 2e-8\n";

  @TempDir Path directory;

  static Stream<Arguments> studies() {
    return Stream.of(
        Arguments.of(
            "tail.csv",
            """
            study: tail
            seed: 1
            terms: [{count: 200, variable: exponential(1), transform: sqrt(x)}]
            thresholds: [200, 210]
            samples: 50000
            """),
        Arguments.of("timeline.csv", EVENTS + "events: events.csv\nreplicates: 10000\n"),
        Arguments.of(
            "timeline.csv",
            """
            study: lineage
            seed: 1
            model: {builtin: granuloma}
            trajectories: 4
            mutation_probability: 2e-8
            replicates: 2000
            """),
        Arguments.of(
            "posterior.csv",
            """
            study: infer
            seed: 1
            method: tempering
            model: {builtin: conversion-reaction, delay: 0.0005, delay_variance: 0}
            priors: {theta1: "uniform(0, 1)", theta2: "uniform(0, 1)"}
            observed: [0.0244, 0.0842, 0.1208, 0.1724, 0.2315, 0.2634, 0.2831, 0.3084, 0.3079, 0.3097, 0.3324]
            noise: normal(0.05)
            population: 100
            stop: {simulations: 5000}
            """),
        Arguments.of(
            "/output_error",
            """
            study: fidelity
            seed: 1
            model: {builtin: underwater-vehicle}
            region: range < 80
            replicates: 24
            """));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("studies")
  void aKilledRunResumesToTheUndisturbedResult(String answer, String text) throws Exception {
    Path study = Files.writeString(directory.resolve("study.yaml"), text);
    Files.write(directory.resolve("events.csv"), rows(text.contains("events.csv") ? 270_000 : 1));
    Path out = directory.resolve("killed");
    Path whole = directory.resolve("whole");

    try (Jvm first =
        new Jvm(
            directory,
            List.of(),
            Map.of(),
            Main.class,
            "run",
            study,
            "--out",
            out,
            "--workers=1")) {
      first.await(() -> Files.exists(out.resolve("run.log")));
      first.signal("KILL");
      first.awaitExit(137);
    }
    try (Jvm second =
        new Jvm(directory, List.of(), Map.of(), Main.class, "resume", out, "--workers=1")) {
      second.await(() -> storedTasks(out) > 0);
    }
    CliRun last = CliRun.of("resume", out, "--workers=3");

    assertThat(last.exitCode()).as(last.err()).isZero();
    assertThat(last.err()).contains("resuming with");
    assertThat(CliRun.of("run", study, "--out", whole, "--workers=2").exitCode()).isZero();
    assertThat(read(out, answer)).isNotEmpty().isEqualTo(read(whole, answer));
  }

  @Test
  void aStreamCannotBeResumedAndItsResultsAreLeftAlone() throws IOException {
    Path study =
        Files.writeString(directory.resolve("study.yaml"), EVENTS + "events: '-'\nreplicates: 0\n");
    Path out = directory.resolve("out");
    CliRun.withInput(
        new ByteArrayInputStream(String.join("\n", rows(9)).concat("\n").getBytes(UTF_8)),
        "run",
        study,
        "--out",
        out);
    String before = read(out, "summary.json");

    CliRun resumed = CliRun.of("resume", out);

    assertThat(resumed.exitCode()).isEqualTo(2);
    assertThat(resumed.err()).contains("cannot be read again", "last saved");
    assertThat(read(out, "summary.json")).isEqualTo(before);
  }

  private static List<String> rows(int count) {
    return IntStream.rangeClosed(0, count)
        .mapToObj(row -> row == 0 ? "time,divisions,deaths" : row + ",1,1")
        .toList();
  }

  private static String read(Path run, String answer) throws IOException {
    return answer.startsWith("/")
        ? CliRun.summary(run).at(answer).asText()
        : Files.readString(run.resolve(answer));
  }

  private static long storedTasks(Path run) {
    if (!Files.exists(run.resolve("run.db"))) {
      return 0;
    }
    try (Connection store = DriverManager.getConnection("jdbc:sqlite:" + run.resolve("run.db"));
        Statement statement = store.createStatement();
        ResultSet count = statement.executeQuery("SELECT count(*) FROM tasks")) {
      return count.getLong(1);
    } catch (SQLException notMadeYet) {
      return 0;
    }
  }
}
