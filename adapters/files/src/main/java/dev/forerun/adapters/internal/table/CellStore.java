package dev.forerun.adapters.internal.table;

import dev.forerun.core.model.InputException;
import java.util.Arrays;

/** A whole table's cells, end to end in one array. */
final class CellStore {
  private static final int MAX_BYTES = 256 << 20;
  private static final int MAX_CELLS = 16_000_000;

  private final String table;
  private byte[] bytes = new byte[1 << 10];
  private int[] starts = new int[1 << 8];
  private int count;

  CellStore(String table) {
    this.table = table;
  }

  void add(byte[] source, int from, int to) {
    int end = starts[count] + to - from;
    if (end > MAX_BYTES || count == MAX_CELLS) {
      throw new InputException(
          table + ": this table may have at most 16 million cells and 256 MiB; shorten it");
    }
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(MAX_BYTES, Math.max(end, 2 * bytes.length)));
    }
    if (count + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    System.arraycopy(source, from, bytes, starts[count], to - from);
    starts[++count] = end;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int cell) {
    return starts[cell];
  }

  int end(int cell) {
    return starts[cell + 1];
  }
}
