package dev.forerun.adapters.internal.run;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second run out of a directory. The system lets go of it however the process ends. */
final class DirectoryLock implements AutoCloseable {
  static final String FILE = "run.lock";

  /** Closing any descriptor of a file drops the process's lock, so none is opened a second time. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path directory;
  private final RandomAccessFile file;

  private DirectoryLock(Path directory, RandomAccessFile file) {
    this.directory = directory;
    this.file = file;
  }

  static DirectoryLock take(Path path) throws IOException {
    Path directory = path.toRealPath();
    if (!HELD.add(directory)) {
      throw inUse(path);
    }
    DirectoryLock lock;
    try {
      lock =
          new DirectoryLock(
              directory, new RandomAccessFile(directory.resolve(FILE).toFile(), "rw"));
    } catch (IOException e) {
      HELD.remove(directory);
      throw e;
    }
    if (lock.isHeldElsewhere()) {
      lock.close();
      throw inUse(path);
    }
    return lock;
  }

  private boolean isHeldElsewhere() {
    try {
      return file.getChannel().tryLock() == null;
    } catch (IOException fileSystemHasNoLocks) {
      return false;
    }
  }

  private static InputException inUse(Path directory) {
    return new InputException(
        FileProblem.shown(directory)
            + " is in use by another Forerun process; wait for that one, stop it, or use another directory");
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw FileProblem.writing(directory.resolve(FILE), e);
    } finally {
      HELD.remove(directory);
    }
  }
}
