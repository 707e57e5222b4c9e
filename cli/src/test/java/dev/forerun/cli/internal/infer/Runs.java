package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.CliRun;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs studies through the command, each into a directory of its own. */
final class Runs {
  static final Path CONVERSION = sample("conversion-reaction");

  private final Path directory;
  private int count;

  Runs(Path directory) {
    this.directory = directory;
  }

  static Path sample(String name) {
    return CliRun.ROOT.resolve("samples").resolve(name).resolve("study.yaml");
  }

  Path next() {
    return directory.resolve("run " + ++count);
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  /** Each option that does not begin with two dashes is a setting. */
  CliRun attempt(Path out, Path study, String... options) {
    List<Object> args = new ArrayList<>(List.of("run", study, "--out", out));
    Arrays.stream(options)
        .forEach(option -> args.add(option.startsWith("--") ? option : "--set=" + option));
    return CliRun.of(args.toArray());
  }

  Path run(Path study, String... options) {
    Path out = next();
    succeed(attempt(out, study, options));
    return out;
  }

  static CliRun succeed(CliRun run) {
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }

  static void refused(CliRun run, int exitCode, String... words) {
    assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
    assertThat(run.err()).contains(words).doesNotContain("\tat ");
  }

  static String posterior(Path run) {
    try {
      return Files.readString(run.resolve("posterior.csv"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double figure(Path run, String pointer) {
    JsonNode value = CliRun.summary(run).at(pointer);
    assertThat(value.isNumber()).as(pointer).isTrue();
    return value.asDouble();
  }

  static boolean hasPython() {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(dir -> Files.isExecutable(Path.of(dir, "python3")));
  }
}
