package dev.forerun.adapters.internal.table;

import dev.forerun.core.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The bytes of a stream that have arrived and are not yet used. It grows only for long lines. */
final class TextWindow {
  static final int MAX_LINE_BYTES = 32 << 20;

  private static final int SAMPLE_BYTES = 1 << 17;
  private static final int SAMPLE_LINES = 50;

  byte[] bytes;
  int position;
  int limit;

  private final InputStream in;
  private final String name;
  private boolean ended;
  private boolean truncated;

  TextWindow(InputStream in, String name) {
    this.in = in;
    this.name = name;
    this.bytes = new byte[SAMPLE_BYTES];
  }

  private TextWindow(TextWindow whole, int end) {
    in = InputStream.nullInputStream();
    name = whole.name;
    bytes = whole.bytes;
    position = whole.position;
    limit = end;
    ended = true;
  }

  String name() {
    return name;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Whether compressed data stopped before its own end. */
  boolean isTruncated() {
    return truncated;
  }

  /**
   * Reads enough to tell the layout. From a live stream that is the first row of numbers and
   * whatever else has already arrived.
   */
  void readSample(boolean live) throws IOException {
    int lines = 0;
    boolean hasRow = false;
    int lineStart = 0;
    while (!ended && limit < MAX_LINE_BYTES && (limit < SAMPLE_BYTES || lines < SAMPLE_LINES)) {
      if (live && (hasRow || lines >= SAMPLE_LINES) && in.available() == 0) {
        break;
      }
      int from = limit;
      read();
      for (int i = from; i < limit; i++) {
        if (bytes[i] == '\n' || bytes[i] == '\r') {
          lines += i > lineStart ? 1 : 0;
          hasRow |= lines > 1 && startsWithDigit(lineStart, i);
          lineStart = i + 1;
        }
      }
    }
    refuseBinary();
    if (limit >= MAX_LINE_BYTES && lines == 0) {
      throw tooLong(1);
    }
  }

  private InputException tooLong(long line) {
    return new InputException(
        "%s, line %s: a line may have at most 32 MiB; write one row to a line"
            .formatted(name, line));
  }

  private boolean startsWithDigit(int from, int to) {
    int i = from;
    while (i < to && " \t\"+-.".indexOf(bytes[i]) >= 0) {
      i++;
    }
    return i < to && bytes[i] >= '0' && bytes[i] <= '9';
  }

  private void refuseBinary() {
    for (int i = 0; i < Math.min(limit, 1024); i++) {
      if (bytes[i] == 0) {
        throw new InputException(name + " is not a text table; save it as CSV or xlsx");
      }
    }
  }

  boolean contains(char ascii) {
    return IntStream.range(position, limit).anyMatch(i -> bytes[i] == ascii);
  }

  /** The whole lines read so far, as a stream of their own. */
  TextWindow sample() {
    int end = limit;
    while ((!ended || truncated) && end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
      end--;
    }
    return new TextWindow(this, end);
  }

  /** Reads until another line has ended, or the stream has. */
  void extend(long line) throws IOException {
    System.arraycopy(bytes, position, bytes, 0, limit - position);
    limit -= position;
    position = 0;
    int from;
    do {
      if (limit >= MAX_LINE_BYTES) {
        throw tooLong(line);
      }
      from = limit;
      read();
    } while (!ended && !hasLineEnd(from));
  }

  private boolean hasLineEnd(int from) {
    for (int i = from; i < limit; i++) {
      if (bytes[i] == '\n' || bytes[i] == '\r') {
        return true;
      }
    }
    return false;
  }

  private void read() throws IOException {
    if (limit == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * limit);
    }
    try {
      int count = in.read(bytes, limit, bytes.length - limit);
      ended = count < 0;
      limit += Math.max(count, 0);
    } catch (EOFException e) {
      ended = true;
      truncated = true;
    }
  }
}
