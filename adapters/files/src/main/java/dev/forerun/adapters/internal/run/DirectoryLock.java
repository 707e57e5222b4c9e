package dev.forerun.adapters.internal.run;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.core.model.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a second run out of a directory. It is let go of however the process ends. */
public final class DirectoryLock implements AutoCloseable {
  static final String FILE = "run.lock";

  /** The directory that SQLite makes as its lock, on a file system that has no real ones. */
  private static final String STORE_LOCK = "run.db.lock";

  /** Closing any descriptor of a file drops the process's lock, so none is opened a second time. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path directory;
  private @Nullable RandomAccessFile file;
  private @Nullable OwnerFile owner;

  private DirectoryLock(Path directory) {
    this.directory = directory;
  }

  static DirectoryLock take(Path path) throws IOException {
    DirectoryLock lock = new DirectoryLock(path.toRealPath());
    if (!HELD.add(lock.directory)) {
      throw inUse(path);
    }
    try {
      if (!lock.acquire()) {
        throw inUse(path);
      }
      Files.deleteIfExists(path.resolve(STORE_LOCK));
      return lock;
    } catch (IOException | RuntimeException failure) {
      lock.close();
      throw failure;
    }
  }

  private boolean acquire() throws IOException {
    // Another machine may lack the locks that this one has.
    if (OwnerFile.hasLiveOwner(directory)) {
      return false;
    }
    Files.deleteIfExists(directory.resolve(OwnerFile.FILE));
    file = new RandomAccessFile(directory.resolve(FILE).toFile(), "rw");
    try {
      return file.getChannel().tryLock() != null;
    } catch (IOException fileSystemHasNoLocks) {
      owner = OwnerFile.claim(directory);
      return owner != null;
    }
  }

  /**
   * What the URI of the store in this run directory must end with, for SQLite to lock it by means
   * that the file system has. A lock that a killed run has left is removed.
   */
  public static synchronized String storeOptions(Path directory) throws IOException {
    if (hasLocks(directory.resolve(RunManifest.FILE))) {
      return "";
    }
    if (!Files.isWritable(directory)) {
      return "?nolock=1";
    }
    if (Files.exists(directory.resolve(STORE_LOCK)) && !OwnerFile.hasLiveOwner(directory)) {
      Files.deleteIfExists(directory.resolve(STORE_LOCK));
    }
    return "?vfs=unix-dotfile";
  }

  private static boolean hasLocks(Path sample) {
    try (RandomAccessFile open = new RandomAccessFile(sample.toFile(), "r")) {
      open.getChannel().tryLock(0, 1, true);
      return true;
    } catch (IOException failure) {
      return failure instanceof FileNotFoundException;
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
      if (owner != null) {
        owner.close();
      }
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw FileProblem.writing(directory.resolve(FILE), e);
    } finally {
      HELD.remove(directory);
    }
  }
}
