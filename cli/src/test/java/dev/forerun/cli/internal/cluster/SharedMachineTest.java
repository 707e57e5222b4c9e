package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small heaps, odd file systems and requeued jobs. */
class SharedMachineTest {
  private static final Path STUDY = CliRun.ROOT.resolve("samples/conversion-reaction/study.yaml");
  private static final Map<String, String> SMALL_HEAP = Map.of("JAVA_TOOL_OPTIONS", "-Xmx48m");

  /** Answers every request for a lock as NFS does when it has no lock daemon. */
  private static final String NO_LOCKS =
      """
      #include <errno.h>
      #include <fcntl.h>
      #include <stdarg.h>
      #include <sys/syscall.h>
      #include <unistd.h>
      int fcntl(int file, int command, ...) {
        va_list rest;
        va_start(rest, command);
        if (command == F_SETLK || command == F_SETLKW || command == F_GETLK) {
          errno = ENOLCK;
          return -1;
        }
        return syscall(SYS_fcntl, file, command, va_arg(rest, void *));
      }
      int fcntl64(int, int, ...) __attribute__((alias("fcntl")));
      """;

  @TempDir Path directory;

  private Path out() {
    return directory.resolve("out");
  }

  private Jvm start(List<String> prefix, Map<String, String> environment, Object... arguments)
      throws IOException {
    return new Jvm(directory, prefix, environment, Main.class, arguments);
  }

  private static boolean succeeds(String... command) throws Exception {
    List<String> words = new ArrayList<>(List.of("sh", "-c", "\"$@\"", "sh"));
    words.addAll(List.of(command));
    return new ProcessBuilder(words).start().waitFor() == 0;
  }

  @Test
  void aPopulationThatCannotFitIsRefusedAtTheStart() throws Exception {
    try (Jvm run =
        start(List.of(), SMALL_HEAP, "run", STUDY, "--out", out(), "--set=population=1e6")) {
      run.awaitExit(2);
      assertThat(run.output()).contains("a population of 1000000 needs", "FORERUN_JAVA_OPTS=-Xmx");
      assertThat(out()).doesNotExist();
    }
  }

  @Test
  @Tag("long")
  void runningOutOfMemoryEndsTheRunWithItsStoreIntact() throws Exception {
    CliRun.of("run", STUDY, "--out", out(), "--set=population=50", "--set=stop.generations=1");
    try (Jvm run =
        start(
            List.of(),
            SMALL_HEAP,
            "resume",
            out(),
            "--set=population=3e5",
            "--set=stop.generations=2")) {
      run.awaitExit(1);
      assertThat(run.output()).contains("error: out of memory", "FORERUN_JAVA_OPTS=-Xmx");
    }
    CliRun resumed = CliRun.of("resume", out(), "--set=population=50");
    assertThat(resumed.exitCode()).as(resumed.err()).isZero();
    assertThat(resumed.err()).contains("generation 2 closed").doesNotContain("generation 1 closed");
  }

  /** A kill, a second process and a resumption, with no locks and a noexec temporary directory. */
  @Test
  @Tag("long")
  void aRunNeedsNeitherLocksNorAnExecutableTemporaryDirectory() throws Exception {
    Path library = directory.resolve("nolocks.so");
    Path source = Files.writeString(directory.resolve("nolocks.c"), NO_LOCKS);
    assumeTrue(
        succeeds("gcc", "-shared", "-fPIC", "-o", library.toString(), source.toString()),
        "gcc is not installed");
    assumeTrue(succeeds("unshare", "-rm", "true"), "a user cannot make a mount namespace here");
    Path temporary = Files.createDirectory(directory.resolve("tmp"));
    List<String> noexec =
        List.of(
            "unshare",
            "-rm",
            "sh",
            "-c",
            "mount -t tmpfs -o noexec none \"$0\" && exec \"$@\"",
            temporary.toString());
    Map<String, String> environment =
        Map.of(
            "LD_PRELOAD",
            library.toString(),
            "TMPDIR",
            temporary.toString(),
            "JAVA_TOOL_OPTIONS",
            "-Djava.io.tmpdir=" + temporary);
    Object[] run = {
      "run",
      STUDY,
      "--out",
      out(),
      "--resume",
      "--set=population=30",
      "--set=scheduling=dynamic",
      "--set=model.delay=0.01",
      "--workers=2"
    };
    try (Jvm first = start(noexec, environment, run)) {
      first.awaitOutput("generation 1 closed", 1);
      first.signal("STOP");
      try (Jvm second = start(noexec, environment, run)) {
        second.awaitExit(2);
        assertThat(second.output()).contains("in use by another Forerun process");
      }
    }
    // As a kill in the middle of a transaction leaves it.
    Files.createDirectories(out().resolve("run.db.lock"));
    try (Jvm third = start(noexec, environment, run)) {
      third.awaitExit(0);
    }
    Path plain = directory.resolve("plain");
    run[3] = plain;
    run[8] = "--workers=64";
    assertThat(CliRun.of(run).exitCode()).isZero();
    assertThat(out().resolve("posterior.csv"))
        .hasSameBinaryContentAs(plain.resolve("posterior.csv"));
    assertThat(out().resolve("run.owner")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"tail, tail.csv", "lineage, distribution.csv"})
  void aRequeuedJobOfAnotherKindGivesItsResultAgain(String kind, String table) throws IOException {
    CliRun.of("init", kind, directory);
    Object[] run = {"run", directory.resolve("study.yaml"), "--out", out(), "--resume"};
    assertThat(CliRun.of(run).exitCode()).isZero();
    String result = Files.readString(out().resolve(table));
    CliRun again = CliRun.of(run);
    assertThat(again.exitCode()).as(again.err()).isZero();
    assertThat(out().resolve(table)).hasContent(result);
    if (kind.equals("lineage")) {
      Files.writeString(directory.resolve("events.csv"), "time,divisions,deaths\n1,2,0\n");
      CliRun edited = CliRun.of(run);
      assertThat(edited.exitCode()).as(edited.err()).isEqualTo(2);
      assertThat(edited.err()).contains("events.csv has changed");
      assertThat(out().resolve(table)).hasContent(result);
    }
  }

  @Test
  void aRequeuedJobCarriesOnItsOwnStudyAndNoOther() throws IOException {
    String text =
        Files.readString(STUDY)
            .replaceFirst("(?m)^seed:.*", "")
            .replaceFirst("(?m)^population:.*", "population: 20");
    Path study = Files.writeString(directory.resolve("study.yaml"), text);
    Object[] run = {"run", study, "--out", out(), "--resume"};
    assertThat(CliRun.of(run).exitCode()).isZero();
    String posterior = Files.readString(out().resolve("posterior.csv"));

    Files.writeString(study, "# A comment changes nothing.\n" + text);
    assertThat(CliRun.of(run).exitCode()).isZero();

    Files.writeString(study, text.replace("0.0244", "0.0245"));
    CliRun edited = CliRun.of(run);
    assertThat(edited.exitCode()).isEqualTo(2);
    assertThat(edited.err()).contains("'observed[0]' differs");
    assertThat(edited.out()).isEmpty();
    assertThat(out().resolve("posterior.csv")).hasContent(posterior);
    assertThat(CliRun.of("run", study, "--resume").err()).contains("give --out DIR");
  }
}
