package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.table.GrowingFile;
import dev.forerun.adapters.internal.table.TableReader;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.studies.internal.lineage.keys.EventRows.Row;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table of events that holds one trajectory, and is read as it is analysed. */
record EventTable(String name, Keys keys, boolean isLive, Function<InputStream, TableReader> opener)
    implements Trajectory {
  private static final int MOST_HELD_ROWS = 20_000_000;

  /** What the study says of its tables. The counts are null where it does not say. */
  record Keys(long initialPopulation, CountReading.@Nullable Counts counts) {}

  /** A saved file has a trajectory for each value of its run, replicate or trajectory column. */
  static List<Trajectory> of(Path file, Keys keys) {
    TrackMateFiles.refuse(file);
    EventTable whole =
        new EventTable(
            FileProblem.shown(file),
            keys,
            !Files.isRegularFile(file),
            in -> TableReader.open(file, EventRows.EXPECTED));
    return whole.isLive || !whole.hasSeveralLabels() ? List.of(whole) : whole.separated();
  }

  static EventTable following(Path file, Duration idle, Keys keys) {
    String name = FileProblem.shown(file);
    return new EventTable(
        name,
        keys,
        true,
        in -> TableReader.open(new GrowingFile(file, idle), name, EventRows.EXPECTED));
  }

  static EventTable standardInput(Keys keys) {
    String name = "standard input";
    return new EventTable(name, keys, true, in -> TableReader.open(in, name, EventRows.EXPECTED));
  }

  @Override
  public long initialPopulation() {
    return keys.initialPopulation();
  }

  @Override
  public Remarks read(InputStream standardInput, EventSink sink) {
    try (EventRows rows = open(standardInput)) {
      CountReading reading = new CountReading(this, keys.counts(), rows, sink);
      String first = null;
      for (Row row = rows.next(); row != null; row = rows.next()) {
        first = first == null ? rows.label() : first;
        if (!rows.label().equals(first)) {
          throw rows.errorAt(
              row.line(),
              "%s begins here, after %s, and a stream can hold only one trajectory; save it to a file and name that under 'events'"
                  .formatted(Text.quote(rows.label()), Text.quote(first)));
        }
        reading.accept(row);
      }
      return rows.ending(isLive).and(reading.finish());
    }
  }

  private EventRows open(InputStream standardInput) {
    return EventRows.of(opener.apply(standardInput), name);
  }

  private boolean hasSeveralLabels() {
    try (EventRows rows = open(InputStream.nullInputStream())) {
      Set<String> labels = new HashSet<>();
      while (rows.hasLabels() && labels.size() < 2 && rows.next() != null) {
        labels.add(rows.label());
      }
      return labels.size() > 1;
    }
  }

  private List<Trajectory> separated() {
    try (EventRows rows = open(InputStream.nullInputStream())) {
      Map<String, List<Row>> byLabel = new LinkedHashMap<>();
      int held = 0;
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (++held > MOST_HELD_ROWS) {
          throw rows.errorAt(
              row.line(),
              "a table of several trajectories can have %s rows; save each trajectory to a file of its own"
                  .formatted(Numbers.count(MOST_HELD_ROWS)));
        }
        byLabel.computeIfAbsent(rows.label(), label -> new ArrayList<>()).add(row);
      }
      return byLabel.entrySet().stream()
          .<Trajectory>map(
              part -> new Part(name + ", " + part.getKey(), keys, rows, part.getValue()))
          .toList();
    }
  }

  /** One of a table's trajectories. Its rows may lie among the others', so they are held. */
  private record Part(String name, Keys keys, EventRows table, List<Row> rows)
      implements Trajectory {
    @Override
    public long initialPopulation() {
      return keys.initialPopulation();
    }

    @Override
    public boolean isLive() {
      return false;
    }

    @Override
    public Remarks read(InputStream standardInput, EventSink sink) {
      CountReading reading = new CountReading(this, keys.counts(), table, sink);
      rows.forEach(reading::accept);
      return table.ending(false).and(reading.finish());
    }
  }
}
