package dev.forerun.core.lineage.internal.events;

import dev.forerun.core.lineage.Events;
import java.util.Arrays;

/** Gathers rows into a batch. */
public final class EventBuffer {
  private double[] times = new double[64];
  private long[] divisions = new long[64];
  private long[] deaths = new long[64];
  private int rows;

  public void add(double time, long divisionCount, long deathCount) {
    if (rows == times.length) {
      grow(rows + 1);
    }
    times[rows] = time;
    divisions[rows] = divisionCount;
    deaths[rows] = deathCount;
    rows++;
  }

  public void add(Events batch) {
    int more = batch.rows();
    if (rows + more > times.length) {
      grow(rows + more);
    }
    System.arraycopy(batch.times(), 0, times, rows, more);
    System.arraycopy(batch.divisions(), 0, divisions, rows, more);
    System.arraycopy(batch.deaths(), 0, deaths, rows, more);
    rows += more;
  }

  private void grow(int needed) {
    int size = Math.max(needed, 2 * times.length);
    times = Arrays.copyOf(times, size);
    divisions = Arrays.copyOf(divisions, size);
    deaths = Arrays.copyOf(deaths, size);
  }

  public int rows() {
    return rows;
  }

  /** Hands over the rows gathered and starts again. */
  public Events drain() {
    Events batch =
        new Events(
            Arrays.copyOf(times, rows),
            Arrays.copyOf(divisions, rows),
            Arrays.copyOf(deaths, rows));
    rows = 0;
    return batch;
  }
}
