package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.javamodel.UserClass;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.Design;
import dev.forerun.core.lineage.internal.events.RowOrder;
import dev.forerun.core.lineage.internal.limits.Limits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys of a lineage study, read and checked. */
public final class LineageStudy {
  private static final Map<String, List<String>> KEYS_OF_SOURCE =
      Map.of(
          "events", List.of("initial_population", "follow", "counts"),
          "tracks", List.of("lost_tracks", "late_tracks"),
          "model", List.of("trajectories", "posterior"));
  private static final List<String> SOURCES = List.of("events", "tracks", "model");
  private static final List<String> MUTATION_KEYS =
      List.of("mutation_probability", "relative_fitness", "relative_death_rate", "sweep");
  private static final List<String> OTHER_KEYS =
      List.of("rare_event", "one_mutant_at", "replicates", "max_mutants", "timing", "row_order");

  private static final double LARGEST_RATIO = 1e6;
  private static final int MOST_REPLICATES = 10_000_000;
  private static final int MOST_SWEEP_POINTS = 400;
  private static final int USUAL_SWEEP_REPLICATES = 2_000;

  private final Section root;
  private final Source source;
  private final Sweep sweep;
  private final Design design;

  public LineageStudy(StudyFile file, long seed, ModelKinds models) {
    root =
        file.root(
            Stream.of(
                    SOURCES,
                    SOURCES.stream().flatMap(key -> keysOf(key).stream()).toList(),
                    MUTATION_KEYS,
                    OTHER_KEYS)
                .flatMap(List::stream)
                .toArray(String[]::new));
    source =
        switch (sourceKey()) {
          case "events" -> events();
          case "tracks" -> tracks();
          default -> ModelKeys.read(root, seed, models);
        };
    LineageSettings settings = settings(event()).withSeed(seed);
    Section grid = root.section("sweep", "mutation_probability", "relative_fitness", "replicates");
    sweep = settings.event() instanceof Mutation main ? sweep(grid, main) : Sweep.NONE;
    int usual = Math.min(settings.replicates(), USUAL_SWEEP_REPLICATES);
    design =
        new Design(
            settings,
            sweep.events(ratio("relative_death_rate")),
            grid.integer("replicates", usual, 0, MOST_REPLICATES),
            root.flag("timing", false),
            root.choice("row_order", RowOrder.DIVISIONS_FIRST));
  }

  public Source source() {
    return source;
  }

  public Design design() {
    return design;
  }

  public Sweep sweep() {
    return sweep;
  }

  private static List<String> keysOf(String source) {
    return KEYS_OF_SOURCE.getOrDefault(source, List.of());
  }

  private String sourceKey() {
    String chosen = root.oneOf(SOURCES.toArray(String[]::new));
    for (String other : SOURCES) {
      if (!other.equals(chosen)) {
        refuse(keysOf(other), "goes with '%s', not with '%s'; remove it".formatted(other, chosen));
      }
    }
    return chosen;
  }

  private void refuse(List<String> keys, String message) {
    for (String key : keys) {
      if (root.has(key)) {
        throw root.get(key).error(message);
      }
    }
  }

  private Source events() {
    Value events = root.get("events");
    long population = root.get("initial_population", "10").wholeNumber(1, Limits.MOST_CELLS);
    Optional<Duration> idle = root.find("follow").map(Value::duration);
    CountReading.Counts counts =
        root.has("counts") ? root.choice("counts", CountReading.Counts.INCREMENTS) : null;
    EventTable.Keys keys = new EventTable.Keys(population, counts);
    if (!events.isList() && events.text().equals("-")) {
      refuse(List.of("follow"), "standard input is always read until it ends; remove this key");
      return new Source.Recorded(() -> List.of(EventTable.standardInput(keys)));
    }
    return new Source.Recorded(
        () -> events.files().stream().flatMap(file -> tables(file, idle, keys).stream()).toList());
  }

  private static List<Trajectory> tables(Path file, Optional<Duration> idle, EventTable.Keys keys) {
    return idle.isPresent()
        ? List.of(EventTable.following(file, idle.get(), keys))
        : EventTable.of(file, keys);
  }

  private Source tracks() {
    TrackTable.Lost lost = root.choice("lost_tracks", TrackTable.Lost.DEATH);
    TrackTable.Late late = root.choice("late_tracks", TrackTable.Late.LEAVE_OUT);
    return new Source.Recorded(
        () ->
            root.get("tracks").files().stream()
                .<Trajectory>map(file -> new TrackTable(file, lost, late))
                .toList());
  }

  private RareEvent event() {
    if (root.has("rare_event")) {
      refuse(MUTATION_KEYS, "describes mutation, which 'rare_event' replaces; keep one of them");
      Section keys = root.section("rare_event", "class", "classpath");
      return UserClass.read(keys, RareEvent.class).newInstance();
    }
    return new Mutation(
        root.get("mutation_probability", "2e-8").number(0, 1),
        ratio("relative_fitness"),
        ratio("relative_death_rate"));
  }

  private double ratio(String key) {
    return root.number(key, 1, 0, LARGEST_RATIO);
  }

  /** Each trajectory brings its own initial population. */
  private LineageSettings settings(RareEvent event) {
    int usual = source instanceof Source.Simulated ? 1_000 : 50_000;
    LineageSettings plain =
        LineageSettings.of(0, event)
            .withReplicates(root.integer("replicates", usual, 0, MOST_REPLICATES));
    LineageSettings planted =
        root.find("one_mutant_at")
            .map(time -> time.check(() -> plain.withOneMutantAt(time.number())))
            .orElse(plain);
    return root.find("max_mutants")
        .map(cap -> cap.check(() -> planted.withMaxMutants(cap.integer(2, Integer.MAX_VALUE))))
        .orElse(planted);
  }

  private Sweep sweep(Section grid, Mutation main) {
    if (!root.has("sweep")) {
      return Sweep.NONE;
    }
    if (!grid.has("mutation_probability") && !grid.has("relative_fitness")) {
      throw grid.error("there is nothing to vary; list mutation_probability or relative_fitness");
    }
    Sweep read =
        new Sweep(
            axis(grid, "mutation_probability", main.probability(), 1),
            axis(grid, "relative_fitness", main.relativeFitness(), LARGEST_RATIO));
    long points = (long) read.probabilities().length * read.fitnesses().length;
    if (points > MOST_SWEEP_POINTS) {
      throw grid.error(
          "the grid has %s points; give at most %s".formatted(points, MOST_SWEEP_POINTS));
    }
    return read;
  }

  private static double[] axis(Section grid, String key, double fallback, double most) {
    return grid.find(key)
        .map(
            list ->
                list.oneOrMore().stream()
                    .mapToDouble(value -> value.number(0, most))
                    .sorted()
                    .distinct()
                    .toArray())
        .orElse(new double[] {fallback});
  }
}
