package dev.forerun.adapters.internal.command;

import dev.forerun.core.model.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds programs as a shell would, and then beside the study. */
final class Programs {
  private Programs() {}

  static Path locate(String name, Path directory) {
    try {
      boolean bare = !name.contains("/") && !name.contains(File.separator);
      Optional<Path> found = bare ? onPath(name, directory) : Optional.empty();
      return found.orElseGet(() -> besideStudy(name, directory));
    } catch (InvalidPathException invalid) {
      throw new InputException("'" + name + "' cannot be the name of a program", invalid);
    }
  }

  static Optional<Path> onPath(String name, Path directory) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "/usr/bin:/bin");
    return Arrays.stream(path.split(File.pathSeparator, -1))
        .map(directory::resolve)
        .flatMap(entry -> Stream.of(entry.resolve(name), entry.resolve(name + ".exe")))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  private static Path besideStudy(String name, Path directory) {
    Path file = directory.resolve(name);
    if (!Files.isRegularFile(file)) {
      String mend =
          name.contains(" ")
              ? "write each word as its own item, like [python3, model.py]"
              : "install it, or give its full path";
      throw new InputException(
          "the program '" + name + "' is neither on the PATH nor in " + directory + "; " + mend);
    }
    if (!Files.isExecutable(file)) {
      throw new InputException(
          "'%s' is not executable; run chmod +x on it, or name its interpreter first, like [python3, %s]"
              .formatted(name, name));
    }
    return file;
  }
}
