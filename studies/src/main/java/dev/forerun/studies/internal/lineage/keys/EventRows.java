package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.table.TableReader;
import dev.forerun.core.model.InputException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a table of counts (time, divisions, deaths), or of a log (time, event). */
final class EventRows implements AutoCloseable {
  static final String[] EXPECTED = {"time", "divisions", "deaths", "event"};

  private static final String[] DIVISIONS = {"divisions", "births", "division", "birth"};
  private static final List<String> LABELS = List.of("run", "replicate", "trajectory");
  private static final Set<String> DIVISION =
      Set.of("division", "divide", "divides", "div", "birth", "mitosis", "+", "+1", "1", "1.0");
  private static final Set<String> DEATH =
      Set.of("death", "die", "dies", "apoptosis", "-", "-1", "-1.0", "\u22121");

  /** The population is NaN where the table gives none. */
  record Row(long line, double time, long divisions, long deaths, double population) {}

  private final TableReader rows;
  private final String name;
  private final int time;
  private final OptionalInt event;
  private final OptionalInt count;
  private final OptionalInt population;
  private final int divisions;
  private final int deaths;
  private final int[] labels;
  private long cutOffLine;
  private long unendedLine;

  private EventRows(TableReader rows, String name) {
    this.rows = rows;
    this.name = name;
    time = rows.column("time", "t", "day", "days", "hour", "hours", "frame", "step");
    OptionalInt words = rows.findColumn("event", "event type", "type", "kind");
    event = rows.findColumn(DIVISIONS).isEmpty() ? words : OptionalInt.empty();
    count = isLog() ? rows.findColumn("count") : OptionalInt.empty();
    divisions = isLog() ? -1 : rows.column(DIVISIONS);
    deaths = isLog() ? -1 : rows.column("deaths", "death");
    population = first(List.of("population", "population size", "cells"));
    labels =
        LABELS.stream()
            .map(label -> first(List.of(label, label + " id")))
            .flatMapToInt(OptionalInt::stream)
            .toArray();
  }

  static EventRows of(TableReader rows, String name) {
    try {
      return new EventRows(rows, name);
    } catch (InputException refusal) {
      rows.close();
      throw refusal;
    }
  }

  private OptionalInt first(List<String> spellings) {
    return spellings.stream()
        .flatMapToInt(spelling -> rows.findColumn(spelling).stream())
        .findFirst();
  }

  boolean isLog() {
    return event.isPresent();
  }

  boolean hasLabels() {
    return labels.length > 0;
  }

  /** Null at the end, or where the input breaks off. */
  @Nullable Row next() {
    if (!rows.next()) {
      cutOffLine = rows.cutOffLine().orElse(0);
      return null;
    }
    unendedLine = rows.hasLineEnd() ? 0 : rows.line();
    return isLog() ? logged() : row(rows.wholeNumber(divisions), rows.wholeNumber(deaths));
  }

  private @Nullable Row logged() {
    String word = rows.text(event.getAsInt()).toLowerCase(Locale.ROOT);
    boolean division = DIVISION.contains(word);
    if (!division && !DEATH.contains(word)) {
      if (!rows.hasLineEnd()
          && Stream.concat(DIVISION.stream(), DEATH.stream()).anyMatch(w -> w.startsWith(word))) {
        cutOffLine = rows.line();
        return null;
      }
      throw rows.error(
          event.getAsInt(), Text.quote(word) + " is not an event; write division or death");
    }
    long events = count.isPresent() ? rows.wholeNumber(count.getAsInt()) : 1;
    return row(division ? events : 0, division ? 0 : events);
  }

  private Row row(long gains, long losses) {
    double cells = Double.NaN;
    try {
      cells = population.isPresent() ? rows.numberOrNaN(population.getAsInt()) : cells;
    } catch (InputException aName) {
      // A column that names a population says nothing of its size.
    }
    return new Row(rows.line(), rows.number(time), gains, losses, cells);
  }

  /** Which trajectory the present row belongs to, such as "run 3"; empty without such a column. */
  String label() {
    String label = "";
    for (int column : labels) {
      if (rows.text(column).isBlank()) {
        throw rows.error(column, "the cell is empty; name the trajectory in every row");
      }
      label += (label.isEmpty() ? "" : ", ") + rows.columns().get(column) + " " + rows.text(column);
    }
    return label;
  }

  InputException errorAt(long line, String message) {
    return rows.errorAt(line, message);
  }

  /** After the last row: how the input ended. */
  Trajectory.Remarks ending(boolean isLive) {
    if (cutOffLine > 0) {
      return new Trajectory.Remarks(
          true,
          List.of(
              "%s is cut off in the middle of line %s; the results are those of the lines before it"
                  .formatted(name, cutOffLine)));
    }
    return new Trajectory.Remarks(
        false,
        !isLive || unendedLine == 0
            ? List.of()
            : List.of(
                "%s stops without a line end at line %s, so it may have been cut off; that line was counted"
                    .formatted(name, unendedLine)));
  }

  @Override
  public void close() {
    rows.close();
  }
}
