package dev.forerun.cluster.internal.worker;

import dev.forerun.cluster.internal.shipping.StudyCopy;
import dev.forerun.protocol.internal.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Keeps the latest study's files, so that a node that rejoins need not fetch them again. */
final class SharedValueCache {
  private @Nullable StudyCopy copy;

  synchronized StudyCopy copyOf(Manifest manifest) {
    if (copy == null || !copy.manifest().equals(manifest)) {
      clear();
      copy = StudyCopy.begin(manifest, temporaryDirectory());
    }
    return copy;
  }

  synchronized void clear() {
    if (copy != null) {
      copy.close();
      copy = null;
    }
  }

  /** Batch systems name a job's scratch space in TMPDIR, which Java ignores. */
  private static Path temporaryDirectory() {
    String scratch = System.getenv("TMPDIR");
    return scratch != null && !scratch.isEmpty() && Files.isDirectory(Path.of(scratch))
        ? Path.of(scratch)
        : Path.of(System.getProperty("java.io.tmpdir"));
  }
}
