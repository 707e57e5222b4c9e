package dev.forerun.adapters.internal.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits a process's output into lines, or counted runs, of bytes. A line over the limit comes in
 * pieces.
 */
public final class Lines {
  private static final int MOST_SHOWN = 300;

  private final InputStream in;
  private final int limit;
  private byte[] buffer = new byte[8192];
  private int start;
  private int scanned;
  private int end;

  public Lines(InputStream in, int limit) {
    this.in = in;
    this.limit = limit;
  }

  /** Waits for the next line; null at the end of the stream. */
  public byte @Nullable [] next() throws IOException {
    while (!hasLine()) {
      if (!fill()) {
        return start == end ? null : take();
      }
    }
    return take();
  }

  /** The next line if it has already arrived whole, and otherwise null. */
  byte @Nullable [] poll() throws IOException {
    while (!hasLine()) {
      if (in.available() == 0 || !fill()) {
        return null;
      }
    }
    return take();
  }

  boolean holds(int count) {
    return end - start >= count;
  }

  /** Returns early at the end of the stream. */
  void await(int count) throws IOException {
    boolean open = true;
    while (open && !holds(count)) {
      open = fill();
    }
  }

  ByteBuffer take(int count) {
    ByteBuffer bytes = ByteBuffer.wrap(buffer, start, count).order(ByteOrder.nativeOrder());
    start += count;
    scanned = start;
    return bytes;
  }

  public static String text(byte[] line) {
    return new String(line, 0, Math.min(line.length, 1 << 16), StandardCharsets.UTF_8)
        .stripTrailing();
  }

  public static String shorten(String text) {
    return text.length() <= MOST_SHOWN ? text : text.substring(0, MOST_SHOWN) + "...";
  }

  private boolean hasLine() {
    while (scanned < end && buffer[scanned] != '\n') {
      scanned++;
    }
    return scanned < end || end - start >= limit;
  }

  private byte[] take() {
    byte[] line = Arrays.copyOfRange(buffer, start, scanned);
    start = Math.min(scanned + 1, end);
    scanned = start;
    return line;
  }

  private boolean fill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      scanned -= start;
      start = 0;
    }
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * end);
    }
    int count = in.read(buffer, end, buffer.length - end);
    end += Math.max(0, count);
    return count > 0;
  }
}
