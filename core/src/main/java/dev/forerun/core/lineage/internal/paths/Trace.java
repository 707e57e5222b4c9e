package dev.forerun.core.lineage.internal.paths;

import dev.forerun.core.lineage.MediumFidelity.Path;
import java.util.Arrays;

/** One replicate's history in bounded memory: ever fewer of its changes are kept. */
public final class Trace {
  public record State(double[] times, long[] mutants, long stride, long changes) {
    public static State empty() {
      return new State(new double[0], new long[0], 1, 0);
    }
  }

  private static final int MOST_POINTS = 128;

  private final double[] times;
  private final long[] mutants;
  private int size;
  private long stride;
  private long changes;

  Trace(State state) {
    size = state.times().length;
    times = Arrays.copyOf(state.times(), MOST_POINTS);
    mutants = Arrays.copyOf(state.mutants(), MOST_POINTS);
    stride = state.stride();
    changes = state.changes();
  }

  State state() {
    return new State(Arrays.copyOf(times, size), Arrays.copyOf(mutants, size), stride, changes);
  }

  void clear() {
    size = 0;
    stride = 1;
    changes = 0;
  }

  void add(double time, long count) {
    boolean startsOrEnds = count == 0 || size == 0 || mutants[size - 1] == 0;
    if (++changes % stride != 0 && !startsOrEnds) {
      return;
    }
    if (size == MOST_POINTS) {
      size /= 2;
      stride *= 2;
      for (int i = 1; i < size; i++) {
        times[i] = times[2 * i];
        mutants[i] = mutants[2 * i];
      }
    }
    times[size] = time;
    mutants[size++] = count;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** The history, carried on to the present if mutants remain. */
  Path path(double now, long count) {
    int length = count > 0 ? size + 1 : size;
    Path path = new Path(Arrays.copyOf(times, length), Arrays.copyOf(mutants, length));
    if (count > 0) {
      path.times()[size] = now;
      path.mutants()[size] = count;
    }
    return path;
  }
}
