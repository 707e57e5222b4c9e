package dev.forerun.adapters.internal.table;

import dev.forerun.adapters.internal.io.FileProblem;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * A file that another program is still writing. A read at its end waits for more. It ends when the
 * file has not grown for the idle time, on an interrupt, or after {@link #finish}.
 */
public final class GrowingFile extends InputStream {
  private static final long POLL_NANOS = 20_000_000;

  private final Path file;
  private final InputStream in;
  private final long idleNanos;
  private long position;
  private volatile boolean finished;

  public GrowingFile(Path file, Duration idle) {
    this.file = file;
    this.idleNanos = idle.toNanos();
    try {
      this.in = new FileInputStream(file.toFile());
    } catch (IOException e) {
      throw Files.exists(file) ? FileProblem.reading(file, e) : FileProblem.missing(file);
    }
  }

  /** From any thread: ends the stream once what has been written so far is read. */
  public void finish() {
    finished = true;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    long start = System.nanoTime();
    while (true) {
      boolean lastLook = finished;
      int count = in.read(into, offset, length);
      if (count >= 0 || lastLook) {
        position += Math.max(count, 0);
        return count;
      }
      if (Files.isRegularFile(file) && Files.size(file) < position) {
        throw new IOException("it became shorter while it was being read");
      }
      LockSupport.parkNanos(POLL_NANOS);
      if (System.nanoTime() - start >= idleNanos || Thread.currentThread().isInterrupted()) {
        finish();
      }
    }
  }

  @Override
  public int available() throws IOException {
    return in.available();
  }

  @Override
  public void close() throws IOException {
    finish();
    in.close();
  }
}
