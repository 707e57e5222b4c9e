package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.lineage.keys.EventRows.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns one trajectory's rows into events. Unless the study says whether the counts are increments
 * or running totals, a population column decides, and rows are held back until it has.
 */
final class CountReading {
  enum Counts {
    INCREMENTS,
    TOTALS
  }

  private static final int MOST_HELD_ROWS = 10_000;

  /** A stream's results should not lag far behind it. */
  private static final int MOST_HELD_LIVE_ROWS = 8;

  private static final int RISES_TO_SUSPECT = 2;
  private static final Row START = new Row(0, 0, 0, 0, Double.NaN);

  private final Trajectory trajectory;
  private final EventRows table;
  private final EventSink sink;
  private final boolean stated;
  private final List<Row> held = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Counts counts;

  // What the rows so far allow. A population may be that before its row's events, or after them.
  private Row lastSeen = START;
  private int rises;
  private boolean neverFalls = true;
  private boolean totalsFit = true;
  private boolean incrementsFitAfter = true;
  private boolean incrementsFitBefore = true;

  private Row lastPassed = START;
  private long population;
  private boolean agreesAfter = true;
  private boolean agreesBefore = true;

  CountReading(Trajectory trajectory, @Nullable Counts counts, EventRows table, EventSink sink) {
    if (table.isLog() && counts == Counts.TOTALS) {
      throw new InputException(
          trajectory.name()
              + " has a row for each event, not running totals; remove 'counts: totals'");
    }
    this.trajectory = trajectory;
    this.table = table;
    this.sink = sink;
    this.counts = table.isLog() ? Counts.INCREMENTS : counts;
    stated = this.counts != null;
    population = trajectory.initialPopulation();
  }

  void accept(Row row) {
    boolean readsAlike = held.isEmpty() && lastSeen.divisions() == 0 && lastSeen.deaths() == 0;
    weigh(row);
    if (counts != null || readsAlike) {
      pass(row);
      return;
    }
    held.add(row);
    int most = trajectory.isLive() ? MOST_HELD_LIVE_ROWS : MOST_HELD_ROWS;
    boolean silent = Double.isNaN(row.population()) && trajectory.isLive();
    if (!neverFalls || !totalsFit || silent || held.size() == most) {
      decide();
    }
  }

  private void weigh(Row row) {
    long moreDivisions = row.divisions() - lastSeen.divisions();
    long moreDeaths = row.deaths() - lastSeen.deaths();
    neverFalls &= moreDivisions >= 0 && moreDeaths >= 0;
    rises += lastSeen.line() > 0 && moreDivisions + moreDeaths > 0 ? 1 : 0;
    double change = row.population() - lastSeen.population();
    if (!Double.isNaN(change)) {
      totalsFit &= change == moreDivisions - moreDeaths;
      incrementsFitAfter &= change == row.divisions() - row.deaths();
      incrementsFitBefore &= change == lastSeen.divisions() - lastSeen.deaths();
    }
    lastSeen = row;
  }

  private void decide() {
    boolean beforeFits = incrementsFitBefore && agreesBefore;
    boolean totals = neverFalls && totalsFit && !incrementsFitAfter && !beforeFits;
    counts = totals ? Counts.TOTALS : Counts.INCREMENTS;
    if (totals) {
      warnings.add(
          "%s: the divisions and deaths were read as running totals, since only then do they fit the population column; 'counts: totals' says so"
              .formatted(trajectory.name()));
    }
    held.forEach(this::pass);
    held.clear();
  }

  private void pass(Row row) {
    Row before = counts == Counts.TOTALS ? lastPassed : START;
    long divisions = row.divisions() - before.divisions();
    long deaths = row.deaths() - before.deaths();
    if (before.line() > 0 && (divisions < 0 || deaths < 0)) {
      throw table.errorAt(
          row.line(),
          "a running total falls; if each row counts only its own events, write 'counts: increments'");
    }
    try {
      sink.events(row.time(), divisions, deaths);
    } catch (InputException refusal) {
      String hint =
          !stated && neverFalls && rises > 0 && counts != Counts.TOTALS
              ? ". If the counts are running totals, add 'counts: totals'"
              : "";
      throw table.errorAt(row.line(), refusal.getMessage() + hint);
    }
    compare(row, population + divisions - deaths);
    population += divisions - deaths;
    lastPassed = row;
  }

  private void compare(Row row, long after) {
    if (!Double.isNaN(row.population()) && (agreesAfter || agreesBefore)) {
      agreesAfter &= row.population() == after;
      agreesBefore &= row.population() == population;
      if (!agreesAfter && !agreesBefore) {
        warnings.add(
            "%s, line %s: the table gives a population of %s, but initial_population and the counts give %s. The results follow the counts; check both, and whether cells also come or go in other ways"
                .formatted(
                    trajectory.name(), row.line(), CsvWriter.format(row.population()), after));
      }
    }
  }

  /** Passes on the rows still held, and gives what the user should know. */
  List<String> finish() {
    if (counts == null) {
      decide();
    }
    if (!stated
        && counts == Counts.INCREMENTS
        && neverFalls
        && totalsFit
        && rises >= RISES_TO_SUSPECT) {
      warnings.add(
          "%s: the divisions and deaths never fall from row to row, like running totals, but were read as each row's own events; add 'counts: totals' or 'counts: increments'"
              .formatted(trajectory.name()));
    }
    return warnings;
  }
}
