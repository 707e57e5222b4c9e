package dev.forerun.benchmarks.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.forerun.actors.internal.Engine;
import dev.forerun.cli.internal.Cli;
import dev.forerun.cli.internal.Main;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.cluster.internal.coordinator.ClusterEngine;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.shipping.StudyBundle;
import dev.forerun.protocol.internal.Manifest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * 256 workers in the coordinator's own process, in one other JVM and in three, over loopback: an
 * inference with slow simulations, and the most tasks that the coordinator can hand out. An
 * argument, "inference" or "ceiling", picks one of the two tables.
 */
public final class ClusterFigures {
  private static final int WORKERS = 256;
  private static final int[] JVMS = {0, 1, 3};
  private static final String STUDY =
      """
      study: infer
      seed: 1
      model: {builtin: conversion-reaction, delay: 0.1, delay_variance: 0}
      priors: {theta1: "uniform(0, 1)", theta2: "uniform(0, 1)"}
      observed: [0.0244, 0.0842, 0.1208, 0.1724, 0.2315, 0.2634, 0.2831, 0.3084, 0.3079, 0.3097, 0.3324]
      distance: l1
      population: 1000
      thresholds: [8, 4, 2, 1, 0.7, 0.5, 0.33, 0.25]
      """;

  private ClusterFigures() {}

  public static void main(String[] args) throws Exception {
    if (!List.of(args).contains("inference")) {
      System.out.println(
          "| 256 workers, empty tasks | Tasks a second | Coordinator's processor time a task |");
      System.out.println("| --- | ---: | ---: |");
      for (int jvms : JVMS) {
        Treadmill.Pace pace = ceiling(jvms);
        row(
            "| %s | %,.0f | %.1f µs |",
            place(jvms), pace.tasksPerSecond(), pace.cpuMicrosPerTask());
      }
      System.out.println();
    }
    if (!List.of(args).contains("ceiling")) {
      System.out.println(
          "| 256 workers, 100 ms simulations, N = 1,000 | Simulations | Seconds | Simulations a second | Utilisation |");
      System.out.println("| --- | ---: | ---: | ---: | ---: |");
      for (int jvms : JVMS) {
        print(place(jvms) + ", 8 generations", infer(jvms, STUDY));
      }
      String longer = STUDY.replace("0.25]", "0.25" + ", 0.25".repeat(32) + "]");
      print(place(3) + ", 40 generations", infer(3, longer));
    }
  }

  private static void print(String name, JsonNode summary) {
    long simulations = summary.get("simulations").asLong();
    double seconds = summary.get("wall_seconds").asDouble();
    double utilisation = 100 * summary.get("worker_utilisation").asDouble();
    row(
        "| %s | %,d | %.1f | %,.0f | %.1f%% |",
        name, simulations, seconds, simulations / seconds, utilisation);
  }

  private static Treadmill.Pace ceiling(int jvms) throws IOException, InterruptedException {
    try (WorkerJvms nodes =
            new WorkerJvms(
                jvms,
                WORKERS,
                (address, count) -> List.of(Errands.class.getName(), address, count));
        Engine engine = jvms == 0 ? Engine.local(WORKERS) : coordinator(nodes.address())) {
      return Treadmill.measure(engine, WORKERS);
    }
  }

  private static Engine coordinator(String address) {
    ClusterSettings settings = ClusterSettings.load(null, Map.of(), Map.of("listen", address));
    StudyBundle none =
        StudyBundle.of(new Manifest.Study("", "", List.of()), Path.of(""), List.of());
    return new ClusterEngine(settings, "", none, 0, notice -> {});
  }

  private static JsonNode infer(int jvms, String text) throws IOException {
    Path directory = Files.createTempDirectory("forerun-cluster");
    try (WorkerJvms nodes =
        new WorkerJvms(
            jvms,
            WORKERS,
            (address, count) ->
                List.of(Main.class.getName(), "worker", "--join", address, "--workers", count))) {
      Path study = Files.writeString(directory.resolve("study.yaml"), text);
      List<String> words =
          new ArrayList<>(List.of("run", study.toString(), "--out", directory + "/out"));
      words.addAll(
          jvms == 0
              ? List.of("--workers", Integer.toString(WORKERS))
              : List.of("--workers", "0", "--listen", nodes.address()));
      execute(words);
      return new ObjectMapper().readTree(directory.resolve("out/summary.json").toFile());
    } finally {
      try (Stream<Path> files = Files.walk(directory)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void execute(List<String> words) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), errors, 0);
    if (Cli.execute(console, words.toArray(String[]::new)) != 0) {
      throw new IllegalStateException(errors.toString(StandardCharsets.UTF_8));
    }
  }

  private static String place(int jvms) {
    return jvms == 0 ? "In the same process" : jvms == 1 ? "1 worker JVM" : jvms + " worker JVMs";
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  private static void row(String format, Object... cells) {
    System.out.println(String.format(Locale.ROOT, format, cells));
  }
}
