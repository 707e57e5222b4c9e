package dev.forerun.adapters.internal.process;

import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds programs as a shell would, and then beside the study. */
public final class Programs {
  private Programs() {}

  /** A command's words, from a list or from one plain line. */
  public static List<String> words(Value command) {
    if (!command.isList() && command.text().matches("(?s).*[\"'|<>&;$].*")) {
      throw command.error(
          "no shell reads this; write the command as a list, like [python3, model.py]");
    }
    List<String> words =
        command.isList()
            ? command.list().stream().map(Value::text).toList()
            : List.of(command.text().strip().split("\\s+"));
    if (words.isEmpty() || words.get(0).isBlank()) {
      throw command.error("the command is empty; write it as a list, like [python3, model.py]");
    }
    return words;
  }

  /** The file that a word names by a relative path, alone or as in {@code --table=rates.csv}. */
  public static Optional<Path> fileIn(String word, Path directory) {
    try {
      Path path = Path.of(pathIn(word));
      return !path.isAbsolute() && Files.isRegularFile(directory.resolve(path))
          ? Optional.of(directory.resolve(path).normalize())
          : Optional.empty();
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  /** The part of a word that could be a path. */
  public static String pathIn(String word) {
    return word.startsWith("-") ? word.substring(word.indexOf('=') + 1) : word;
  }

  /** How a process ended, to follow its name in a sentence. */
  public static String ending(int code) {
    return switch (code) {
      case 137 -> "was killed (exit code 137, often for lack of memory)";
      case 139 -> "crashed (exit code 139, a segmentation fault)";
      default -> "exited with code " + code;
    };
  }

  /**
   * SIGHUP, SIGINT, SIGKILL and SIGTERM come from outside, and once say nothing about the
   * parameters.
   */
  public static boolean wasStoppedFromOutside(int code) {
    return code == 129 || code == 130 || code == 137 || code == 143;
  }

  public static Path locate(String name, Path directory) {
    try {
      boolean bare = !name.contains("/") && !name.contains(File.separator);
      Optional<Path> found = bare ? onPath(name, directory) : Optional.empty();
      return found.orElseGet(() -> besideStudy(name, directory));
    } catch (InvalidPathException invalid) {
      throw new InputException("'" + name + "' cannot be the name of a program", invalid);
    }
  }

  public static Optional<Path> onPath(String name, Path directory) {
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
