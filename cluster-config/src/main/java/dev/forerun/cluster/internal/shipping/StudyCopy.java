package dev.forerun.cluster.internal.shipping;

import dev.forerun.core.internal.Sha256;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.Manifest;
import dev.forerun.protocol.internal.ToCoordinator.Fetch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A study's files on a worker node, in a temporary directory of their own. */
public final class StudyCopy implements AutoCloseable {
  private final Manifest manifest;
  private final Path root;
  private int file;
  private long offset;

  /** The copy that is already in this directory. */
  public StudyCopy(Manifest manifest, Path root) {
    this.manifest = manifest;
    this.root = root;
  }

  /** Throws a RunFailedException for a manifest that is too large or has a name that escapes. */
  public static StudyCopy begin(Manifest manifest, Path temporary) {
    checkSize(manifest);
    try {
      StudyCopy copy =
          new StudyCopy(
              manifest, Files.createTempDirectory(temporary, "forerun-study").toRealPath());
      try {
        copy.createEmpty();
      } catch (IOException | RuntimeException failure) {
        copy.close();
        throw failure;
      }
      return copy;
    } catch (IOException failure) {
      throw cannotStore(failure);
    }
  }

  private static void checkSize(Manifest manifest) {
    long room = StudyBundle.MOST_BYTES;
    for (Manifest.File entry : manifest.files()) {
      if (entry.size() < 0
          || entry.size() > room
          || manifest.files().size() > StudyBundle.MOST_FILES) {
        throw new RunFailedException("the study's files exceed 2 GiB in 50,000 files");
      }
      room -= entry.size();
    }
  }

  private void createEmpty() throws IOException {
    Files.createDirectories(directory());
    for (String name : manifest.directories()) {
      Files.createDirectories(inside(name));
    }
    for (Manifest.File entry : manifest.files()) {
      Path path = inside(entry.name());
      Files.createDirectories(path.resolve("..").normalize());
      Files.createFile(path).toFile().setExecutable(entry.executable());
    }
  }

  private Path inside(String name) {
    try {
      Path path = root.resolve(name);
      if (!Path.of(name).isAbsolute() && path.normalize().equals(path) && path.startsWith(root)) {
        return path;
      }
    } catch (InvalidPathException invalid) {
      throw new RunFailedException("'" + name + "' cannot be a file's name on this node", invalid);
    }
    throw new RunFailedException("the file name '" + name + "' leaves the study's directory");
  }

  public Manifest manifest() {
    return manifest;
  }

  public Path root() {
    return root;
  }

  /** The study's own directory, here. */
  public Path directory() {
    return inside(manifest.directory());
  }

  /** The study's own directory on the coordinator's machine. */
  public Path originalDirectory() {
    return Path.of(manifest.root()).resolve(manifest.directory()).toAbsolutePath();
  }

  /** Where the copy of a path on the coordinator's machine is. A path outside the study stays. */
  public Path relocate(Path original) {
    Path originalRoot = Path.of(manifest.root()).toAbsolutePath();
    return original.startsWith(originalRoot)
        ? root.resolve(originalRoot.relativize(original))
        : original;
  }

  /** What to ask the coordinator for; empty once every file is here and has the right hash. */
  public Optional<Fetch> wanted() {
    for (; file < manifest.files().size(); file++, offset = 0) {
      Manifest.File entry = manifest.files().get(file);
      if (offset < entry.size()) {
        return Optional.of(new Fetch(file, offset));
      }
      if (!hasRightHash(entry)) {
        throw changed(entry);
      }
    }
    return Optional.empty();
  }

  public void store(List<byte[]> pieces) {
    for (byte[] piece : pieces) {
      wanted().ifPresent(next -> store(piece));
    }
  }

  private void store(byte[] chunk) {
    Manifest.File entry = manifest.files().get(file);
    if (chunk.length == 0 || offset + chunk.length > entry.size()) {
      throw changed(entry);
    }
    try {
      Files.write(inside(entry.name()), chunk, StandardOpenOption.APPEND);
    } catch (IOException failure) {
      throw cannotStore(failure);
    }
    offset += chunk.length;
  }

  private boolean hasRightHash(Manifest.File entry) {
    try {
      return Sha256.of(Files.newInputStream(inside(entry.name()))).equals(entry.sha256());
    } catch (IOException failure) {
      throw cannotStore(failure);
    }
  }

  private static RunFailedException changed(Manifest.File entry) {
    return new RunFailedException(
        entry.name()
            + " has changed on the coordinator since the run began; put it back as it was");
  }

  private static RunFailedException cannotStore(IOException failure) {
    return new RunFailedException(
        "the study's files cannot be stored (" + failure + "); set TMPDIR to a directory with room",
        failure);
  }

  @Override
  public void close() {
    delete(root);
  }

  public static void delete(Path directory) {
    try (Stream<Path> all = Files.walk(directory)) {
      all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException | UncheckedIOException stillInUse) {
      // What is left is in the temporary directory, for the system to clear.
    }
  }
}
