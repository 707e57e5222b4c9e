package dev.forerun.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Starts the processes that benchmarks measure. */
public final class Launch {
  public static final Path ROOT = Path.of(System.getProperty("forerun.root", ".")).toAbsolutePath();
  public static final String PYTHON =
      Objects.requireNonNullElse(System.getenv("FORERUN_PYTHON"), "python3");

  private Launch() {}

  public static List<String> java(String mainClass) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Dforerun.root=" + ROOT,
        "-Dfile.encoding=UTF-8",
        "-Dstdout.encoding=UTF-8",
        "-cp",
        System.getProperty("java.class.path"),
        mainClass);
  }

  /** One of the scripts in benchmarks/python, with its arguments. */
  public static List<String> python(String script, Object... args) {
    return Stream.concat(
            Stream.of(PYTHON, ROOT.resolve("benchmarks/python").resolve(script)), Stream.of(args))
        .map(String::valueOf)
        .toList();
  }

  /** {@code forerun run} on a sample, whose results replace those in the directory. */
  public static List<String> forerun(String sample, Path out, String... options) {
    return forerun(ROOT.resolve("samples").resolve(sample).resolve("study.yaml"), out, options);
  }

  public static List<String> forerun(Path study, Path out, String... options) {
    return Stream.concat(
            Stream.of(ROOT.resolve("forerun"), "run", study, "--overwrite", "--out", out),
            Stream.of(options))
        .map(String::valueOf)
        .toList();
  }

  /** What the command prints. If it fails, so does this, with what it said. */
  public static String output(List<String> command) {
    try {
      Path errors = Files.createTempFile("forerun-benchmark", ".log");
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      int code = process.waitFor();
      String said = Files.readString(errors);
      Files.delete(errors);
      if (code != 0) {
        throw new IllegalStateException(command + " failed:\n" + said);
      }
      if (output.isBlank()) {
        System.err.print(said);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  public static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) * 1e-9;
  }

  /** Where runs may be written. */
  public static Path scratch() {
    return ROOT.resolve("benchmarks/target/run");
  }
}
