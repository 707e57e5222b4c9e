package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.lineage.EventSink;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A Cell Tracking Challenge table: track, first frame, last frame, parent. A parent's first child
 * carries it on and each further child is a division, so one child is no event and three are two.
 */
final class TrackTable implements Trajectory {
  /** What becomes of a childless track that ends before the last frame. */
  enum Lost {
    DEATH,
    ALIVE
  }

  /** What becomes of a parentless track that starts after the first frame, and its descendants. */
  enum Late {
    LEAVE_OUT,
    FOUNDER
  }

  private record Track(int row, long id, long first, long last, long parent) {}

  private static final long NO_PARENT = 0;

  private final String name;
  private final NavigableMap<Long, Long> divisions = new TreeMap<>();
  private final NavigableMap<Long, Long> deaths = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final long firstFrame;
  private final long lastFrame;
  private long founders;

  TrackTable(Path file, Lost lost, Late late) {
    TrackMateFiles.refuse(file);
    Table table = Table.read(file, "parent");
    name = table.name();
    List<Track> tracks = tracks(table);
    firstFrame = tracks.get(0).first();
    lastFrame = tracks.stream().mapToLong(Track::last).max().orElseThrow();
    Set<Long> parents = new HashSet<>();
    List<Track> followed = follow(tracks, late, parents);
    List<Track> ended =
        followed.stream().filter(t -> t.last() < lastFrame && !parents.contains(t.id())).toList();
    if (lost == Lost.DEATH && !ended.isEmpty()) {
      ended.forEach(track -> deaths.merge(track.last() + 1, 1L, Long::sum));
      warnings.add(
          "%s: %s tracks end early without children, and count as deaths; 'lost_tracks: alive' keeps them"
              .formatted(name, ended.size()));
    }
    if (followed.size() < tracks.size()) {
      warnings.add(
          "%s: %s tracks do not descend from the first frame's cells, and are left out; 'late_tracks: founder' keeps them"
              .formatted(name, tracks.size() - followed.size()));
    }
  }

  private List<Track> follow(List<Track> tracks, Late late, Set<Long> parents) {
    Set<Long> ids = new HashSet<>();
    List<Track> followed = new ArrayList<>();
    for (Track track : tracks) {
      if (track.parent() == NO_PARENT && (track.first() == firstFrame || late == Late.FOUNDER)) {
        founders++;
      } else if (!ids.contains(track.parent())) {
        continue;
      } else if (!parents.add(track.parent())) {
        divisions.merge(track.first(), 1L, Long::sum);
      }
      ids.add(track.id());
      followed.add(track);
    }
    return followed;
  }

  /** In order of first frame, which puts parents before their children. */
  private static List<Track> tracks(Table table) {
    int[] columns = columns(table);
    Map<Long, Track> byId = new HashMap<>();
    List<Track> tracks = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Track track =
          new Track(
              row,
              table.wholeNumber(row, columns[0]),
              table.wholeNumber(row, columns[1]),
              table.wholeNumber(row, columns[2]),
              table.wholeNumber(row, columns[3]));
      if (track.id() < 1 || byId.put(track.id(), track) != null) {
        throw table.error(
            row, "track %s is repeated or below 1; number each once".formatted(track.id()));
      }
      if (track.first() < 0 || track.last() < track.first()) {
        throw table.error(
            row,
            "time runs backwards, from frame %s to %s; the columns are track, first frame, last frame, parent"
                .formatted(Math.max(0, track.first()), Math.min(track.first(), track.last())));
      }
      tracks.add(track);
    }
    tracks.stream().filter(t -> t.parent() != NO_PARENT).forEach(t -> checkParent(table, t, byId));
    tracks.sort(Comparator.comparingLong(Track::first));
    return tracks;
  }

  private static int[] columns(Table table) {
    if (table.hasHeader()) {
      return new int[] {
        table.column("track", "track id", "label", "id", "L"),
        table.column("first frame", "first", "start", "start frame", "begin", "B"),
        table.column("last frame", "last", "end", "end frame", "E"),
        table.column("parent", "parent id", "parent track", "P")
      };
    }
    if (table.columns().size() != 4) {
      throw table.error(
          0,
          "there are %s columns; a track table has four: track, first frame, last frame, parent"
              .formatted(table.columns().size()));
    }
    return new int[] {0, 1, 2, 3};
  }

  private static void checkParent(Table table, Track child, Map<Long, Track> byId) {
    Track parent = byId.get(child.parent());
    if (parent == null) {
      throw table.error(
          child.row(),
          "there is no track %s; give an existing parent, or 0 for none".formatted(child.parent()));
    }
    if (child.first() < parent.last() || child.first() == parent.first()) {
      throw table.error(
          child.row(),
          "track %s starts at frame %s, but its parent lasts until %s; a child starts after that"
              .formatted(child.id(), child.first(), parent.last()));
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long initialPopulation() {
    return founders;
  }

  @Override
  public boolean isLive() {
    return false;
  }

  @Override
  public Remarks read(InputStream standardInput, EventSink sink) {
    Stream.of(Set.copyOf(List.of(firstFrame, lastFrame)), divisions.keySet(), deaths.keySet())
        .flatMap(Set::stream)
        .distinct()
        .sorted()
        .forEach(
            frame ->
                sink.events(
                    frame.doubleValue(),
                    divisions.getOrDefault(frame, 0L),
                    deaths.getOrDefault(frame, 0L)));
    return new Remarks(false, List.copyOf(warnings));
  }
}
