package dev.forerun.core.lineage.internal.events;

import dev.forerun.core.lineage.EventSink;

/** In which order the divisions and deaths of one row are taken to have happened. */
public enum RowOrder {
  DIVISIONS_FIRST,

  /** Both spread evenly through the row, so that the population moves straight to its new size. */
  INTERLEAVED;

  /** Like events are taken together while they are this small a part of the population. */
  private static final int PARTS = 256;

  public RowOrder other() {
    return this == INTERLEAVED ? DIVISIONS_FIRST : INTERLEAVED;
  }

  /** Whether the order could change what a row does by more than about 1%. */
  public static boolean mayMatter(long population, long divisions, long deaths) {
    return Math.min(divisions, deaths) > Math.max(1, population / 100);
  }

  /** Passes on a sound row as rows whose divisions come first. */
  public void split(long population, double time, long divisions, long deaths, EventSink sink) {
    long cells = population;
    long gains = divisions;
    long losses = deaths;
    while (this == INTERLEAVED && Math.min(gains, losses) > 1) {
      long together = Math.max(1, cells / PARTS);
      long steps = Math.min(Math.min(gains, losses), (Math.max(gains, losses) - 1) / together + 1);
      if (steps == 1) {
        break;
      }
      // Divisions are rounded up and deaths down, so that the population cannot end too early.
      long up = (gains - 1) / steps + 1;
      long down = losses / steps;
      sink.events(time, up, down);
      cells += up - down;
      gains -= up;
      losses -= down;
    }
    sink.events(time, gains, losses);
  }
}
