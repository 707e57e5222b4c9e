package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.table.GrowingFile;
import dev.forerun.adapters.internal.table.TableReader;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.model.InputException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table of counts (time, divisions, deaths), or a log with one event a row (time, event). */
record EventTable(
    String name, long initialPopulation, boolean isLive, Function<InputStream, TableReader> opener)
    implements Trajectory {
  private static final String[] EXPECTED = {"time", "divisions", "deaths", "event"};
  private static final Set<String> DIVISION =
      Set.of("division", "divide", "divides", "div", "birth", "mitosis", "+", "+1", "1", "1.0");
  private static final Set<String> DEATH =
      Set.of("death", "die", "dies", "apoptosis", "-", "-1", "-1.0", "\u22121");

  /** Reads one row and says whether it was whole. */
  private interface Format {
    boolean report(EventSink sink);
  }

  static EventTable of(Path file, long population) {
    return new EventTable(
        FileProblem.shown(file),
        population,
        !Files.isRegularFile(file),
        in -> TableReader.open(file, EXPECTED));
  }

  static EventTable following(Path file, Duration idle, long population) {
    String name = FileProblem.shown(file);
    return new EventTable(
        name,
        population,
        true,
        in -> TableReader.open(new GrowingFile(file, idle), name, EXPECTED));
  }

  static EventTable standardInput(long population) {
    String name = "standard input";
    return new EventTable(name, population, true, in -> TableReader.open(in, name, EXPECTED));
  }

  @Override
  public Remarks read(InputStream standardInput, EventSink sink) {
    try (TableReader rows = opener.apply(standardInput)) {
      Format format = format(rows);
      EventSink located = locating(rows, sink);
      long unendedLine = 0;
      while (rows.next()) {
        if (!format.report(located)) {
          return cutOff(rows.line());
        }
        unendedLine = rows.hasLineEnd() ? 0 : rows.line();
      }
      if (rows.cutOffLine().isPresent()) {
        return cutOff(rows.cutOffLine().getAsLong());
      }
      return new Remarks(false, isLive && unendedLine > 0 ? unended(unendedLine) : List.of());
    }
  }

  private Remarks cutOff(long line) {
    return new Remarks(
        true,
        List.of(
            "%s is cut off in the middle of line %s; the results are those of the lines before it"
                .formatted(name, line)));
  }

  private List<String> unended(long line) {
    return List.of(
        "%s stops without a line end at line %s, so it may have been cut off; that line was counted"
            .formatted(name, line));
  }

  private static EventSink locating(TableReader rows, EventSink sink) {
    return (time, divisions, deaths) -> {
      try {
        sink.events(time, divisions, deaths);
      } catch (InputException refusal) {
        throw rows.error(String.valueOf(refusal.getMessage()));
      }
    };
  }

  private Format format(TableReader rows) {
    int time = rows.column("time", "t", "day", "days", "hour", "hours", "frame", "step");
    String[] divisions = {"divisions", "births", "division", "birth"};
    OptionalInt event = rows.findColumn("event", "event type", "type", "kind");
    if (event.isPresent() && rows.findColumn(divisions).isEmpty()) {
      return log(rows, time, event.getAsInt());
    }
    int gains = rows.column(divisions);
    int losses = rows.column("deaths", "death");
    return sink -> {
      sink.events(rows.number(time), rows.wholeNumber(gains), rows.wholeNumber(losses));
      return true;
    };
  }

  private static Format log(TableReader rows, int time, int event) {
    OptionalInt count = rows.findColumn("count");
    return sink -> {
      String word = rows.text(event).toLowerCase(Locale.ROOT);
      boolean division = DIVISION.contains(word);
      if (!division && !DEATH.contains(word)) {
        if (!rows.hasLineEnd()
            && Stream.concat(DIVISION.stream(), DEATH.stream()).anyMatch(w -> w.startsWith(word))) {
          return false;
        }
        throw rows.error(event, Text.quote(word) + " is not an event; write division or death");
      }
      long events = count.isPresent() ? rows.wholeNumber(count.getAsInt()) : 1;
      sink.events(rows.number(time), division ? events : 0, division ? 0 : events);
      return true;
    };
  }
}
