package dev.forerun.cluster.internal.shipping;

import dev.forerun.core.internal.Sha256;
import dev.forerun.core.model.InputException;
import dev.forerun.protocol.internal.Manifest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the coordinator offers each worker node: a study, and its files in chunks. */
public final class StudyBundle {
  static final long MOST_BYTES = 2L << 30;
  static final int MOST_FILES = 50_000;
  private static final int CHUNK_BYTES = 2 << 20;

  private final Manifest manifest;
  private final List<Path> files;

  private StudyBundle(Manifest manifest, List<Path> files) {
    this.manifest = manifest;
    this.files = files;
  }

  /**
   * The paths are files, or directories to ship whole. They keep their places relative to each
   * other.
   */
  public static StudyBundle of(Manifest.Source study, Path directory, Collection<Path> paths) {
    Path home = directory.toAbsolutePath().normalize();
    Inventory inventory = new Inventory();
    try {
      for (Path path : paths) {
        inventory.add(path.toAbsolutePath().normalize());
      }
      Path root = inventory.root(home);
      List<Manifest.File> entries = new ArrayList<>();
      for (var file : inventory.sizes.entrySet()) {
        Path path = file.getKey();
        entries.add(
            new Manifest.File(
                name(root, path),
                file.getValue(),
                Sha256.of(Files.newInputStream(path)),
                Files.isExecutable(path)));
      }
      List<String> directories = inventory.directories.stream().map(d -> name(root, d)).toList();
      return new StudyBundle(
          new Manifest(study, root.toString(), name(root, home), directories, entries),
          List.copyOf(inventory.sizes.keySet()));
    } catch (IOException unreadable) {
      throw new InputException(
          "a file for the workers cannot be read (" + unreadable + "); check it", unreadable);
    }
  }

  public Manifest manifest() {
    return manifest;
  }

  /** Small files share a chunk. A piece is empty if its file has shrunk or gone. */
  public List<byte[]> chunk(int first, long offset) {
    List<byte[]> pieces = new ArrayList<>();
    long room = CHUNK_BYTES;
    for (int file = first; file < files.size() && room > 0; file++, offset = 0) {
      int length = (int) Math.min(manifest.files().get(file).size() - offset, room);
      if (length > 0) {
        pieces.add(read(files.get(file), offset, length));
        room -= length;
      }
    }
    return pieces;
  }

  private static byte[] read(Path file, long offset, int length) {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(offset);
      byte[] piece = in.readNBytes(length);
      return piece.length == length ? piece : new byte[0];
    } catch (IOException changed) {
      return new byte[0];
    }
  }

  private static String name(Path root, Path path) {
    StringJoiner name = new StringJoiner("/");
    root.relativize(path).forEach(part -> name.add(part.toString()));
    return name.toString();
  }

  private static final class Inventory {
    private final SortedMap<Path, Long> sizes = new TreeMap<>();
    private final SortedSet<Path> directories = new TreeSet<>();
    private long bytes;

    void add(Path top) throws IOException {
      if (!Files.exists(top)) {
        throw new InputException("there is no " + top + " to send to the workers; check the path");
      }
      Files.walkFileTree(
          top,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes unused) {
              if (!directory.equals(top) && isIncidental(directory)) {
                return FileVisitResult.SKIP_SUBTREE;
              }
              directories.add(directory);
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && (file.equals(top) || !isIncidental(file))) {
                count(file, attributes.size());
              }
              return FileVisitResult.CONTINUE;
            }
          });
    }

    /**
     * Hidden files, caches, results and keys: what a model does not read, or what keeps changing.
     */
    private static boolean isIncidental(Path path) {
      String name = String.valueOf(path.getFileName());
      return name.startsWith(".")
          || name.equals("__pycache__")
          || name.endsWith(".p12")
          || Files.exists(path.resolve("run.log"));
    }

    private void count(Path file, long size) {
      if (sizes.put(file, size) == null) {
        bytes += size;
      }
      if (bytes > MOST_BYTES || sizes.size() > MOST_FILES) {
        throw new InputException(
            "with "
                + file
                + " the study's files exceed what is sent to workers, 2 GiB in 50,000 files; put"
                + " large data on a shared disk and let the model open it by its absolute path");
      }
    }

    Path root(Path home) {
      Path root = home;
      List<Path> all = new ArrayList<>(sizes.keySet());
      all.addAll(directories);
      for (Path path : all) {
        while (!path.startsWith(root)) {
          Path parent = root.getParent();
          if (parent == null) {
            throw new InputException(path + " is on another drive; move it beside the study");
          }
          root = parent;
        }
      }
      return root;
    }
  }
}
