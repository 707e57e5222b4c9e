package dev.forerun.adapters.internal.python;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the Python to run, on the node that runs it. */
record Interpreter(Optional<Value> named, StudyFile study) {
  private static final List<String> IN_ENVIRONMENT =
      List.of("bin/python3", "bin/python", "Scripts/python.exe", "python.exe");

  /** A link is not followed: it is by its own place that Python knows its environment. */
  Path locate() {
    return named.map(value -> value.parse(this::named)).orElseGet(this::usual);
  }

  private Path named(String written) {
    String name =
        written.startsWith("~/") ? System.getProperty("user.home") + written.substring(1) : written;
    boolean bare = !name.contains("/") && !name.contains(File.separator);
    try {
      return besideStudy(name)
          .flatMap(path -> (Files.isDirectory(path) ? within(path) : runnable(path)).stream())
          .findFirst()
          .or(() -> bare ? Programs.onPath(name, study.directory()) : Optional.empty())
          .orElseThrow(
              () ->
                  new InputException(
                      "there is no Python at '%s'; name a virtual environment's directory or a python program, which every node must have"
                          .formatted(written)));
    } catch (InvalidPathException invalid) {
      throw new InputException(Text.quote(written) + " is not a path; correct it", invalid);
    }
  }

  /** The active environment, then one beside the study, then the PATH. */
  private Path usual() {
    Stream<Path> active =
        Stream.ofNullable(System.getenv("VIRTUAL_ENV"))
            .filter(path -> !path.isEmpty())
            .map(Path::of);
    return Stream.concat(active, Stream.of(".venv", "venv").flatMap(this::besideStudy))
        .flatMap(environment -> within(environment).stream())
        .findFirst()
        .or(() -> Programs.onPath("python3", study.directory()))
        .or(() -> Programs.onPath("python", study.directory()))
        .orElseThrow(
            () ->
                new InputException(
                    "there is no python3 on the PATH; install Python, or name it under the model's key 'interpreter'"));
  }

  /** A worker node has a copy of the study's files, but may also see the original directory. */
  private Stream<Path> besideStudy(String name) {
    return Stream.of(study.directory(), study.source().directory())
        .map(d -> d.resolve(name).toAbsolutePath());
  }

  private static Optional<Path> within(Path environment) {
    return IN_ENVIRONMENT.stream()
        .flatMap(name -> runnable(environment.resolve(name)).stream())
        .findFirst();
  }

  private static Optional<Path> runnable(Path file) {
    return Optional.of(file).filter(Files::isRegularFile).filter(Files::isExecutable);
  }
}
