package dev.forerun.core.lineage.internal.limits;

import dev.forerun.core.model.InputException;

/** How large a trajectory may be. */
public final class Limits {
  /** Counts stay exact as doubles up to here. */
  public static final long MOST_CELLS = 1_000_000_000_000_000L;

  public static final double LATEST_TIME = 1e30;
  public static final int EXACT_POPULATION = 100_000;
  public static final int LARGE_CAP = 5_000;

  private Limits() {}

  public static void requirePopulation(long population) {
    if (population < 0 || population > MOST_CELLS) {
      throw new InputException(
          "the initial population is " + population + "; give a count from 0 to 1e15");
    }
  }

  public static void requireTime(double time) {
    if (!(Math.abs(time) <= LATEST_TIME)) {
      throw new InputException("the time is " + time + "; give a number from -1e30 to 1e30");
    }
  }
}
