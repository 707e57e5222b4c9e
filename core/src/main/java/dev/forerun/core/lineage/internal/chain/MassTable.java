package dev.forerun.core.lineage.internal.chain;

import java.util.Arrays;

/**
 * The mass at a range of counts, laid out for the processor. Counts run down the columns of a table
 * that is stored row by row, so neighbouring counts lie {@link #WIDTH} apart and an event is one
 * long loop. The JIT compiler vectorises that, but not a loop over p[k] and p[k - 1].
 *
 * <p>Spare rows above and below repeat the counts that the neighbouring columns hold. No digit of a
 * result depends on the range that is laid out.
 */
public final class MassTable {
  /** Two vectors of AVX-512. With one, Java 17 takes twice as long. */
  static final int WIDTH = 16;

  /** The most events that one sweep applies. Each uses up a spare row. */
  public static final int LONGEST_RUN = 16;

  /** So many entries of all three arrays stay in a first-level cache of 48 KB. */
  public static final int BLOCK = 1536;

  private static final int START = LONGEST_RUN * WIDTH;

  /** With its header an array then fills whole cache lines, so the next is aligned alike. */
  private static final int PADDING = 6;

  private int first;
  private int rows;
  private int end;
  private double[] mass = {};
  private double[] spare = {};
  private double[] counts = {};

  /** Room for the counts from first to last, with no mass. */
  MassTable(int first, int last) {
    clear(first, last);
  }

  /** Makes room for other counts, keeping the mass from low to high. */
  void layOut(int first, int last, int low, int high) {
    double[] kept = spare;
    for (int count = low; count <= high; count++) {
      kept[count - low] = get(count);
    }
    clear(first, last);
    for (int count = low; count <= high; count++) {
      set(count, kept[count - low]);
    }
    Arrays.fill(kept, 0);
  }

  /** Arrays are used again where they suit: fresh memory costs as much as the arithmetic. */
  private void clear(int from, int to) {
    first = from;
    rows = (to - from) / WIDTH + 1;
    end = START + rows * WIDTH;
    if (mass.length < end + START || mass.length > 4 * (end + START)) {
      mass = new double[end + START + rows / 4 * WIDTH + PADDING];
      spare = new double[mass.length];
      counts = new double[mass.length];
    }
    Arrays.fill(mass, 0);
    for (int i = 0; i < end + START; i++) {
      counts[i] = i < WIDTH ? first + i * rows - LONGEST_RUN : counts[i - WIDTH] + 1;
    }
  }

  int size() {
    return rows * WIDTH;
  }

  boolean covers(int from, int to) {
    return from >= first && to < first + size();
  }

  double get(int count) {
    return mass[indexOf(count)];
  }

  void set(int count, double value) {
    mass[indexOf(count)] = value;
  }

  /** The mass at these counts, summed upwards. */
  double sum(int from, int to) {
    double sum = 0;
    for (int count = from; count <= to; ) {
      for (int i = indexOf(count); i < end && count <= to; i += WIDTH, count++) {
        sum += mass[i];
      }
    }
    return sum;
  }

  /** Each count times its mass, summed upwards. */
  double mean(int from, int to) {
    double sum = 0;
    for (int count = from; count <= to; ) {
      for (int i = indexOf(count); i < end && count <= to; i += WIDTH, count++) {
        sum += counts[i] * mass[i];
      }
    }
    return sum;
  }

  private int indexOf(int count) {
    int place = count - first;
    return START + place % rows * WIDTH + place / rows;
  }

  /**
   * Applies a run of events to one block after another, each event a row behind the last. There
   * must be room for the mass to rise, and a run of more than one must be neutral.
   */
  void moveUp(Flows... run) {
    run[0].prepare(mass, counts, START, end);
    int reach = run.length * WIDTH;
    for (int back = WIDTH; back <= reach; back += WIDTH) {
      System.arraycopy(mass, end - back, mass, START - back + 1, WIDTH - 1);
    }
    double[][] turns = {mass, spare};
    for (int from = START - reach + WIDTH; from < end + reach - WIDTH; from += BLOCK) {
      for (int i = 0; i < run.length; i++) {
        int top = Math.max(START - reach + (i + 1) * WIDTH, from - i * WIDTH);
        int bottom = Math.min(end, from + BLOCK - i * WIDTH);
        run[i].up(turns[i % 2], turns[1 - i % 2], counts, top, bottom);
      }
    }
    mass = turns[run.length % 2];
    spare = turns[1 - run.length % 2];
  }

  /** The same for mass that falls, which needs no second array. */
  void moveDown(Flows... run) {
    run[0].prepare(mass, counts, START, end);
    int reach = run.length * WIDTH;
    for (int ahead = 0; ahead < reach; ahead += WIDTH) {
      System.arraycopy(mass, START + ahead + 1, mass, end + ahead, WIDTH - 1);
    }
    int bottom = end + reach - WIDTH;
    for (int from = START; from < bottom; from += BLOCK) {
      int to = Math.min(bottom, from + BLOCK);
      for (int i = 0; i < run.length; i++) {
        run[i].down(mass, counts, Math.max(START, from - i * WIDTH), to - i * WIDTH);
      }
    }
  }

  /** An empty table of the same counts. */
  MassTable blank() {
    return new MassTable(first, first + size() - 1);
  }

  /** The other table holds the same counts. */
  void addScaled(MassTable other, double scale) {
    double[] sum = mass;
    double[] more = other.mass;
    for (int i = START; i < end; i++) {
      sum[i] += scale * more[i];
    }
  }
}
