package dev.forerun.cli.internal;

import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.cli.internal.options.StudyKinds;
import dev.forerun.cli.internal.terminal.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Runs a small study of each kind in the directory that it is given. The launcher has the JVM note
 * the classes that this loads, and shares them with later runs, which then start much sooner.
 */
public final class Rehearsal {
  private static final long SECONDS_EACH = 5;
  private static final String INFERENCE =
      """
      study: infer
      model: {builtin: conversion-reaction}
      priors: {theta1: "uniform(0, 1)", theta2: "log-uniform(0.01, 1)"}
      observed: observed.csv
      population: 100
      stop: {generations: 3}
      """;
  private static final String OBSERVED = "y\n0\n.1\n.1\n.2\n.2\n.3\n.3\n.3\n.3\n.3\n.3\n";

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Main.configure();
    Path folder = Path.of(args[0]);
    Files.writeString(folder.resolve("observed.csv"), OBSERVED);
    Path inference = Files.writeString(folder.resolve("study.yaml"), INFERENCE);
    execute("--help");
    execute("check", inference);
    // It is small, and on a busy machine a stop would leave every later start without its classes.
    run(quiet(), "run", inference, "--workers", 2, "--out", folder.resolve("out"));
    for (String kind : StudyKinds.names()) {
      Path own = folder.resolve(kind);
      execute("init", kind, own);
      // That template starts Python, which a rehearsal has no business doing.
      if (kind.equals("infer")) {
        StudyKinds.load(StudyFile.read(own.resolve("study.yaml"), List.of()));
      } else {
        execute("run", own.resolve("study.yaml"), "--workers", 2, "--out", own.resolve("out"));
      }
    }
    Main.main(new String[] {"--version"});
  }

  private static void execute(Object... args) {
    Console console = quiet();
    CompletableFuture.delayedExecutor(SECONDS_EACH, TimeUnit.SECONDS)
        .execute(console.stop()::request);
    run(console, args);
  }

  private static Console quiet() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new Console(InputStream.nullInputStream(), nowhere, nowhere, 0);
  }

  private static void run(Console console, Object... args) {
    Cli.execute(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
  }
}
