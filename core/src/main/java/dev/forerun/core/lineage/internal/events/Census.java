package dev.forerun.core.lineage.internal.events;

import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.internal.limits.Limits;
import dev.forerun.core.model.InputException;

/** How far a trajectory has come. Every row passes its checks before an analyzer sees it. */
public final class Census {
  private static final long MOST_EVENTS = 1000 * Limits.MOST_CELLS;

  private double time = Double.NEGATIVE_INFINITY;
  private long population;
  private long events;

  private Census(long population) {
    this.population = population;
  }

  public static Census start(long population) {
    Limits.requirePopulation(population);
    return new Census(population);
  }

  /** Counts a row in, or throws and stays as it was. */
  public void count(double rowTime, long divisions, long deaths) {
    long grown = population + divisions;
    if (!(rowTime >= time && Math.abs(rowTime) <= Limits.LATEST_TIME)
        || (divisions | deaths) < 0
        || divisions > Limits.MOST_CELLS - population
        || deaths > grown
        || (population == 0 && divisions > 0)
        || events > MOST_EVENTS) {
      throw new InputException(fault(rowTime, divisions, deaths));
    }
    time = rowTime;
    population = grown - deaths;
    events += divisions + deaths;
  }

  /** The census after these rows. This one stays as it is, whether or not they are sound. */
  public Census after(Events batch) {
    Census next = new Census(population);
    next.time = time;
    next.events = events;
    for (int row = 0; row < batch.rows(); row++) {
      next.count(batch.times()[row], batch.divisions()[row], batch.deaths()[row]);
    }
    return next;
  }

  private String fault(double rowTime, long divisions, long deaths) {
    Limits.requireTime(rowTime);
    if (rowTime < time) {
      return "time runs backwards, from %s to %s; put the events in order of time"
          .formatted(time, rowTime);
    }
    if (divisions < 0 || deaths < 0) {
      return "a count is negative (%s divisions, %s deaths); give counts of 0 or more"
          .formatted(divisions, deaths);
    }
    if (population == 0) {
      return "a %s in an empty population at time %s; check the initial population and the counts"
          .formatted(divisions > 0 ? "division" : "death", rowTime);
    }
    if (divisions > Limits.MOST_CELLS - population || events > MOST_EVENTS) {
      return "the trajectory passes the limit of 1e15 cells or 1e18 events; check the counts";
    }
    return ("a death in an empty population at time %s: %s deaths, but only %s cells;"
            + " check the initial population and the counts")
        .formatted(rowTime, deaths, population + divisions);
  }

  public double time() {
    return time;
  }

  public long population() {
    return population;
  }

  public long events() {
    return events;
  }
}
