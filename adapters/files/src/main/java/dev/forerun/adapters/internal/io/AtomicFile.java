package dev.forerun.adapters.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Replaces a text file so that a reader, or a crash, finds the old or the new one, never a part.
 */
public final class AtomicFile {
  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private static final AtomicLong WRITES = new AtomicLong();

  private AtomicFile() {}

  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  /** Writes UTF-8. Throws {@code RunFailedException}, leaving the old file, where it cannot. */
  public static void write(Path file, Content content) {
    Path partial =
        file.resolveSibling("." + file.getFileName() + "." + WRITES.incrementAndGet() + ".part");
    try {
      // Not a channel: an interrupt would close that, and results are written while stopping.
      try (FileOutputStream bytes = new FileOutputStream(partial.toFile())) {
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
        content.writeTo(out);
        out.flush();
        bytes.getFD().sync();
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw FileProblem.writing(file, e);
    } catch (UncheckedIOException e) {
      throw FileProblem.writing(file, new IOException(e.getMessage(), e));
    } finally {
      partial.toFile().delete();
    }
  }
}
