package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.model.InputException;
import java.util.List;

/** How far a trajectory has come. Every row passes its checks before an analyzer sees it. */
public final class Census {
  /** Counts stay exact as doubles up to here. */
  public static final long MOST_CELLS = 1_000_000_000_000_000L;

  private static final long MOST_EVENTS = 1000 * MOST_CELLS;
  private static final double LATEST_TIME = 1e30;

  private double time = Double.NEGATIVE_INFINITY;
  private long population;
  private long events;

  private Census(long population) {
    this.population = population;
  }

  public static Census start(long population) {
    if (population < 0 || population > MOST_CELLS) {
      throw new InputException(
          "the initial population is " + population + "; give a count from 0 to 1e15");
    }
    return new Census(population);
  }

  public static void requireTime(double time) {
    if (!(Math.abs(time) <= LATEST_TIME)) {
      throw new InputException("the time is " + time + "; give a number from -1e30 to 1e30");
    }
  }

  /** Counts a row in, or throws and stays as it was. */
  public void count(double rowTime, long divisions, long deaths) {
    long grown = population + divisions;
    if (!(rowTime >= time && Math.abs(rowTime) <= LATEST_TIME)
        || (divisions | deaths) < 0
        || divisions > MOST_CELLS - population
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
    requireTime(rowTime);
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
    if (divisions > MOST_CELLS - population || events > MOST_EVENTS) {
      return "the trajectory passes the limit of 1e15 cells or 1e18 events; check the counts";
    }
    return ("a death in an empty population at time %s: %s deaths, but only %s cells;"
            + " check the initial population and the counts")
        .formatted(rowTime, deaths, population + divisions);
  }

  /**
   * Joins the results of analyzers that have come this far, in {@link Checkpoint#start}'s order.
   */
  public LineageEstimate estimate(List<LineageResult> results) {
    return new LineageEstimate(
        time,
        events,
        population,
        ((LineageResult.Low) results.get(0)).estimate(),
        results.stream().skip(1).findFirst().map(last -> ((LineageResult.Medium) last).estimate()));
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
