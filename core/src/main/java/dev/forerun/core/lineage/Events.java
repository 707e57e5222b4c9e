package dev.forerun.core.lineage;

import dev.forerun.core.model.InputException;

/**
 * Consecutive rows of a trajectory. Within a row the divisions come before the deaths. The arrays
 * are not copied, so they must not change once the batch has been handed over.
 */
public record Events(double[] times, long[] divisions, long[] deaths) {
  public Events {
    if (times.length != divisions.length || times.length != deaths.length) {
      throw new InputException(
          "there are %s times, %s division counts and %s death counts; give one of each for a row"
              .formatted(times.length, divisions.length, deaths.length));
    }
  }

  /** A batch of one row. */
  public static Events of(double time, long divisions, long deaths) {
    return new Events(new double[] {time}, new long[] {divisions}, new long[] {deaths});
  }

  public int rows() {
    return times.length;
  }
}
