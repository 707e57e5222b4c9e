package dev.forerun.adapters.internal.io;

import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts a failure to read or write a file into words that say how to mend it. */
public final class FileProblem {
  private static final int NEIGHBOURS_COMPARED = 2000;

  private FileProblem() {}

  /** The path from the working directory where it lies below that, otherwise in full. */
  public static String shown(Path path) {
    Path here = Path.of("").toAbsolutePath();
    Path full = path.toAbsolutePath().normalize();
    return full.startsWith(here) && !full.equals(here)
        ? here.relativize(full).toString()
        : full.toString();
  }

  public static InputException missing(Path path) {
    return new InputException(
        shown(path)
            + " does not exist; "
            + neighbour(path).map(near -> "did you mean " + near + "?").orElse("check the path"));
  }

  public static InputException reading(Path path, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return missing(path);
    }
    if (Files.isDirectory(path)) {
      return new InputException(shown(path) + " is a directory; name a file", cause);
    }
    return new InputException(
        "cannot read " + shown(path) + ": " + reason(cause) + "; check the file", cause);
  }

  public static RunFailedException writing(Path path, IOException cause) {
    return new RunFailedException(
        "cannot write %s: %s; check the free space and the permissions there"
            .formatted(shown(path), reason(cause)),
        cause);
  }

  public static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }

  private static Optional<String> neighbour(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names =
          files.limit(NEIGHBOURS_COMPARED).map(FileProblem::nameOf).sorted().toList();
      return Spelling.nearest(nameOf(path), names).filter(near -> !near.equals(nameOf(path)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
