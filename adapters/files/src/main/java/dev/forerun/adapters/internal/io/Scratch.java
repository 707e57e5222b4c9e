package dev.forerun.adapters.internal.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** Where temporary programs and libraries go. Shared machines often mount /tmp noexec. */
public final class Scratch {
  private Scratch() {}

  /**
   * The first of TMPDIR (a batch job's own space, which Java ignores), Java's temporary directory,
   * these, the working directory and the home directory in which a new file can be run.
   */
  public static Path directory(Path... fallbacks) {
    String usual = System.getProperty("java.io.tmpdir");
    return Stream.of(
            Stream.of(System.getenv("TMPDIR"), usual)
                .filter(name -> name != null && !name.isEmpty())
                .map(Path::of),
            Stream.of(fallbacks),
            Stream.of(Path.of(""), Path.of(System.getProperty("user.home"))))
        .flatMap(paths -> paths)
        .map(Path::toAbsolutePath)
        .filter(Scratch::runsPrograms)
        .findFirst()
        .orElse(Path.of(usual));
  }

  private static boolean runsPrograms(Path directory) {
    File probe = directory.resolve(".forerun-" + ThreadLocalRandom.current().nextLong()).toFile();
    try {
      return probe.createNewFile() && probe.setExecutable(true) && probe.canExecute();
    } catch (IOException unwritable) {
      return false;
    } finally {
      probe.delete();
    }
  }
}
