package dev.forerun.adapters.internal.table;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.util.Arrays;

/** Splits lines into cells, as RFC 4180 does, without copying. A space stands for any blanks. */
final class Splitter {
  private static final int INCOMPLETE = -1;
  private static final int MAX_QUOTED_BYTES = 1 << 20;
  private static final int MAX_CELLS = 1 << 21;

  private final TextWindow window;
  private final byte delimiter;
  private final boolean[] endsCell = new boolean[256];
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private boolean[] quoted = new boolean[16];
  private int count;
  private long line;
  private long nextLine = 1;
  private int quotedLineEnds;
  private boolean afterCarriageReturn;
  private boolean comment;
  private boolean terminated;
  private boolean openQuote;

  Splitter(TextWindow window, char delimiter) {
    this.window = window;
    this.delimiter = (byte) delimiter;
    endsCell['\n'] = endsCell['\r'] = endsCell['#'] = endsCell[delimiter] = true;
    endsCell['\t'] |= delimiter == ' ';
  }

  /** Moves to the next line, blank or not, waiting for it if need be. */
  boolean next() throws IOException {
    while (!nextArrived()) {
      if (window.hasEnded()) {
        return false;
      }
      window.extend(nextLine);
    }
    return true;
  }

  /** Moves to the next line if all of it is in the window. */
  private boolean nextArrived() {
    if (afterCarriageReturn && window.position < window.limit) {
      window.position += window.bytes[window.position] == '\n' ? 1 : 0;
      afterCarriageReturn = false;
    }
    int end = window.position == window.limit ? INCOMPLETE : split(window.bytes, window.limit);
    if (end == INCOMPLETE || (end == window.limit && !window.hasEnded())) {
      return false;
    }
    terminated = end < window.limit;
    afterCarriageReturn = terminated && window.bytes[end] == '\r';
    window.position = terminated ? end + 1 : end;
    line = nextLine;
    nextLine += 1 + quotedLineEnds;
    return true;
  }

  /** Returns where the line ends. */
  private int split(byte[] b, int limit) {
    count = 0;
    quotedLineEnds = 0;
    openQuote = false;
    int i = skipBlanks(b, skipMarks(b, window.position, limit), limit);
    comment = i < limit && b[i] < '0' && opensComment(b, i, limit);
    if (comment) {
      add(i, endOfLine(b, i, limit), false);
      return ends[0];
    }
    while (true) {
      i = i < limit && b[i] == '"' ? quotedCell(b, i, limit) : plainCell(b, i, limit);
      if (i == INCOMPLETE || i == limit || b[i] == '\n' || b[i] == '\r') {
        return i;
      }
      i = skipBlanks(b, delimiter == ' ' ? i : i + 1, limit);
      if (delimiter == ' ' && (i == limit || b[i] == '\n' || b[i] == '\r' || b[i] == '#')) {
        return endOfLine(b, i, limit);
      }
    }
  }

  /** A byte-order mark opens each of several files joined together; Ctrl-Z ends a DOS file. */
  private static int skipMarks(byte[] b, int from, int limit) {
    int i = from;
    while (i + 2 < limit
        && b[i] == (byte) 0xEF
        && b[i + 1] == (byte) 0xBB
        && b[i + 2] == (byte) 0xBF) {
      i += 3;
    }
    return i < limit && b[i] == 0x1A ? i + 1 : i;
  }

  /** Excel's #N/A and its like are cells, and Excel puts a comment with commas in quotes. */
  private static boolean opensComment(byte[] b, int i, int limit) {
    if (b[i] != '#'
        && b[i] != '%'
        && b[i] != '/'
        && (b[i] != '"' || i + 1 == limit || b[i + 1] != '#')) {
      return false;
    }
    String start = Text.decode(b, i, Math.min(limit, i + 8));
    return start.startsWith("//")
        || start.startsWith("\"# ")
        || start.startsWith("%")
        || (start.startsWith("#") && !start.matches("(?s)#(N/A|NV|[A-Z/0]{3,6}[!?]|##+[,;\t]).*"));
  }

  private int plainCell(byte[] b, int start, int limit) {
    int i = start;
    while (true) {
      while (i < limit && !endsCell[b[i] & 0xFF]) {
        i++;
      }
      if (i == limit || b[i] != '#') {
        add(start, trimmed(b, start, i), false);
        return i;
      }
      int end = trimmed(b, start, i);
      boolean afterNumber = end > start && end < i && b[end - 1] >= '0' && b[end - 1] <= '9';
      if (afterNumber && i + 1 < limit && b[i + 1] == ' ') {
        add(start, end, false);
        return endOfLine(b, i, limit);
      }
      i++;
    }
  }

  private int quotedCell(byte[] b, int open, int limit) {
    int lineEnds = 0;
    for (int i = open + 1; i < limit; i++) {
      if (b[i] == '"' && i + 1 < limit && b[i + 1] == '"') {
        i++;
      } else if (b[i] == '"') {
        int after = delimiter == ' ' ? i + 1 : skipBlanks(b, i + 1, limit);
        if (after < limit && (b[after] == '#' || !endsCell[b[after] & 0xFF])) {
          return plainCell(b, open, limit);
        }
        quotedLineEnds += lineEnds;
        add(open + 1, i, true);
        return after;
      } else if (b[i] == '\r' || (b[i] == '\n' && b[i - 1] != '\r')) {
        lineEnds++;
      }
    }
    if (!window.hasEnded() && limit - open < MAX_QUOTED_BYTES) {
      return INCOMPLETE;
    }
    openQuote = true;
    return plainCell(b, open, limit);
  }

  private boolean isBlank(byte c) {
    return c == ' ' || (c == '\t' && delimiter != '\t');
  }

  private int skipBlanks(byte[] b, int from, int limit) {
    int i = from;
    while (i < limit && isBlank(b[i])) {
      i++;
    }
    return i;
  }

  private int trimmed(byte[] b, int start, int end) {
    int i = end;
    while (i > start && (isBlank(b[i - 1]) || b[i - 1] == 0x1A)) {
      i--;
    }
    return i;
  }

  private static int endOfLine(byte[] b, int from, int limit) {
    int i = from;
    while (i < limit && b[i] != '\n' && b[i] != '\r') {
      i++;
    }
    return i;
  }

  private void add(int start, int end, boolean inQuotes) {
    if (count == starts.length) {
      if (count >= MAX_CELLS) {
        throw new InputException(
            "%s, line %s: a row may have at most %s cells; write one row to a line"
                .formatted(window.name(), nextLine, MAX_CELLS));
      }
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
      quoted = Arrays.copyOf(quoted, 2 * count);
    }
    starts[count] = start;
    ends[count] = end;
    quoted[count++] = inQuotes;
  }

  /** A comment is one cell. */
  int count() {
    return count;
  }

  /** The count without the empty cells at the end. */
  int filledCount() {
    int filled = count;
    while (filled > 0 && starts[filled - 1] == ends[filled - 1]) {
      filled--;
    }
    return filled;
  }

  /** A lone {@code ""} is not blank: it is how pandas writes a missing value in one column. */
  boolean isBlankLine() {
    return filledCount() == 0 && !(count == 1 && quoted[0]);
  }

  int start(int cell) {
    return cell < count ? starts[cell] : 0;
  }

  int end(int cell) {
    return cell < count ? ends[cell] : 0;
  }

  /** A quick test that spares most cells from being decoded. */
  boolean mayStartWithLetter(int cell) {
    return start(cell) < end(cell) && (window.bytes[start(cell)] & 0xFF) >= 'A';
  }

  boolean isQuoted(int cell) {
    return quoted[cell];
  }

  String text(int cell) {
    return Cells.text(window.bytes, start(cell), end(cell));
  }

  long line() {
    return line;
  }

  long nextLine() {
    return nextLine;
  }

  boolean isComment() {
    return comment;
  }

  boolean isTerminated() {
    return terminated;
  }

  boolean hasOpenQuote() {
    return openQuote;
  }
}
