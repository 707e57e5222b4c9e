package dev.forerun.adapters.internal.run;

import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a lock on a file system that has none. The owner of a directory rewrites this file
 * every second, and one that has stopped doing so is taken for dead. No clocks are compared.
 */
final class OwnerFile implements AutoCloseable {
  static final String FILE = "run.owner";
  private static final long BEAT_MILLIS = 1000;
  private static final int BEATS_OF_SILENCE = 10;

  private final Path file;
  private final String name = UUID.randomUUID() + " " + process(ProcessHandle.current().pid());
  private final Timer timer = new Timer("forerun-owner", true);
  private long beats;
  private boolean closed;

  private OwnerFile(Path directory) {
    file = directory.resolve(FILE);
  }

  /** Null if another process, starting at the same moment, wrote its name last. */
  static @Nullable OwnerFile claim(Path directory) throws IOException {
    OwnerFile owner = new OwnerFile(directory);
    owner.write();
    pause(BEAT_MILLIS / 2);
    if (!read(owner.file).startsWith(owner.name)) {
      owner.timer.cancel();
      return null;
    }
    TimerTask beat =
        new TimerTask() {
          @Override
          public void run() {
            owner.beat();
          }
        };
    owner.timer.schedule(beat, 0, BEAT_MILLIS);
    return owner;
  }

  /** Takes ten seconds to say no of an owner that died without removing its file. */
  static boolean hasLiveOwner(Path directory) throws IOException {
    Path file = directory.resolve(FILE);
    String first = read(file);
    String[] words = first.split(" ", -1);
    // A process that is only frozen is still there to be found, if it is on this machine.
    if (words.length > 1
        && words[1].matches("\\d{1,18}")
        && first.contains(" " + process(Long.parseLong(words[1])) + " ")) {
      return true;
    }
    for (int beat = 0; beat < BEATS_OF_SILENCE && Files.exists(file); beat++) {
      pause(BEAT_MILLIS);
      if (!read(file).equals(first)) {
        return Files.exists(file);
      }
    }
    return false;
  }

  /** With its start, as the number alone may be another process's, here or on another machine. */
  private static String process(long pid) {
    return pid
        + " "
        + ProcessHandle.of(pid)
            .flatMap(found -> found.info().startInstant())
            .map(Instant::toString)
            .orElseGet(() -> UUID.randomUUID().toString());
  }

  private synchronized void beat() {
    try {
      if (closed) {
        return;
      }
      String now = read(file);
      if (now.endsWith("\n") && !now.startsWith(name)) {
        throw new RunFailedException(
            "another process took this one for dead, and now runs in " + file.getParent());
      }
      write();
    } catch (IOException passing) {
      // The next beat tries again; a disk that stays broken ends the run by itself.
    }
  }

  private void write() throws IOException {
    Files.writeString(file, name + " " + beats++ + "\n");
  }

  private static String read(Path file) throws IOException {
    try {
      return Files.readString(file);
    } catch (NoSuchFileException absent) {
      return "";
    }
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    file.toFile().delete();
  }
}
