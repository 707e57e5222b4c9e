package dev.forerun.adapters.internal.store;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Intervals;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads run.db. It needs neither the study nor its files, and works while the run goes on. */
public final class StoredRun implements AutoCloseable {
  static final String KERNEL_SCALE = "kernel_scale";
  static final String SET_ASIDE = "set_aside";

  private final Database database;

  StoredRun(Database database) {
    this.database = database;
  }

  /** False also where a run was killed before its store had been made. */
  public static boolean existsIn(Path runDirectory) {
    Path file = runDirectory.resolve(RunStore.FILE);
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (Database database = new Database(file)) {
      return database.hasTable("particles");
    }
  }

  public static StoredRun open(Path runDirectory) {
    if (!Files.exists(runDirectory)) {
      throw FileProblem.missing(runDirectory);
    }
    if (!existsIn(runDirectory)) {
      throw new InputException(
          FileProblem.shown(runDirectory)
              + " holds no inference; name the directory of an infer run");
    }
    return new StoredRun(new Database(runDirectory.resolve(RunStore.FILE)));
  }

  public Path directory() {
    return database.directory();
  }

  /** With the calibration sample, as number 0, if there was one. */
  public List<GenerationFigures> generations() {
    return database.read(this::figures);
  }

  /** Those of any method, each with the intervals of its particles. */
  public List<GenerationFigures> generations(Problem problem) {
    return database.read(() -> figures(problem));
  }

  public Population population(int generation) {
    return database.read(() -> table(generation));
  }

  /** What a method committed beside a generation's particles. */
  public byte[] state(int generation) {
    String sql = "SELECT state FROM generations WHERE generation = ?";
    return database.read(() -> database.query(sql, row -> row.getBytes(1), generation).get(0));
  }

  public SimulationTable simulations() {
    return new SimulationTable(database);
  }

  public Totals spent() {
    return database.read(this::totals);
  }

  private Population table(int generation) throws SQLException {
    return new Population(
        database.query("SELECT name FROM models ORDER BY model", row -> row.getString(1)),
        database.query("SELECT name FROM parameters ORDER BY rowid", row -> row.getString(1)),
        particles(generation));
  }

  private List<GenerationFigures> figures(Problem problem) throws SQLException {
    List<GenerationFigures> closed = new ArrayList<>();
    for (GenerationFigures figures : figures()) {
      closed.add(figures.with(Intervals.of(problem, table(figures.number()).draws(problem))));
    }
    return closed;
  }

  public AbcHistory history(AbcStudy abc) {
    return database.read(
        () -> {
          List<GenerationFigures> closed = figures(abc.problem());
          Generation last =
              closed.isEmpty() ? null : generation(abc, closed.get(closed.size() - 1));
          return new AbcHistory(closed, last, totals());
        });
  }

  /** As {@link #history}, for a command that needs a posterior. */
  public AbcHistory finishedHistory(AbcStudy abc) {
    AbcHistory history = history(abc);
    if (!history.hasPosterior()) {
      throw noPosterior();
    }
    return history;
  }

  /** Why there is no closed generation to read. */
  public InputException noPosterior() {
    Path directory = database.directory();
    return new InputException(
        FileProblem.shown(directory)
            + (Files.exists(directory.resolve("ranks.csv"))
                ? " holds a calibration, which keeps no posterior; name the directory of a fit"
                : " has no closed generation yet; resume the run"));
  }

  /** Whether an open generation holds anything worth resuming for. */
  public boolean hasAccepted() {
    return journal().stream()
        .map(JournalEntry::batch)
        .anyMatch(batch -> batch != null && !batch.candidates().isEmpty());
  }

  public List<JournalEntry> journal() {
    return database.read(
        () ->
            database.query(
                "SELECT generation, entry FROM journal ORDER BY rowid",
                row -> new Unpacker(row.getBytes(2)).entry(row.getInt(1))));
  }

  public Map<Integer, Start.Script> script() {
    return database
        .read(
            () ->
                database.query(
                    "SELECT generation, state FROM generations",
                    row -> Map.entry(row.getInt(1), new Unpacker(row.getBytes(2)).script())))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Refuses to go on from a run whose model or data files were not these. */
  public void requireSameFiles(Map<String, String> hashes) {
    FileHashes.requireSame(database.readPairs("files"), hashes);
  }

  private List<GenerationFigures> figures() throws SQLException {
    return database.query(
        "SELECT generation, threshold, temperature, population, ess, simulations, preliminary_share,"
            + " closed_at_seconds, budget_spent FROM generations ORDER BY generation",
        row ->
            new GenerationFigures(
                row.getInt(1),
                row.getObject(2) == null ? Double.NaN : row.getDouble(2),
                row.getDouble(3),
                row.getInt(4),
                row.getDouble(5),
                row.getLong(6),
                row.getDouble(7),
                row.getDouble(8),
                row.getLong(9)));
  }

  /** The kernels that the run began with; a store that does not say is older than the choice. */
  public KernelScale kernelScale() {
    return database.read(() -> fact(KERNEL_SCALE)).equals(Optional.of(KernelScale.SCORES.name()))
        ? KernelScale.SCORES
        : KernelScale.VALUES;
  }

  private Optional<String> fact(String name) throws SQLException {
    boolean hasFacts =
        !database.query("SELECT 1 FROM sqlite_master WHERE name = 'facts'", row -> 1).isEmpty();
    return hasFacts
        ? database
            .query("SELECT value FROM facts WHERE name = ?", row -> row.getString(1), name)
            .stream()
            .findFirst()
        : Optional.empty();
  }

  private Totals totals() throws SQLException {
    long setAside = fact(SET_ASIDE).map(Long::parseLong).orElse(0L);
    return database
        .query(
            "SELECT simulations, screened_out, failures, abandoned, first_failure, wall_seconds,"
                + " busy_seconds, worker_seconds FROM run",
            row ->
                new Totals(
                    row.getLong(1),
                    row.getLong(2),
                    row.getLong(3),
                    row.getLong(4),
                    row.getString(5),
                    row.getDouble(6),
                    row.getDouble(7),
                    row.getDouble(8),
                    setAside))
        .get(0);
  }

  private Generation generation(AbcStudy abc, GenerationFigures figures) throws SQLException {
    String sql = "SELECT state FROM generations WHERE generation = ?";
    Unpacker state =
        database.query(sql, row -> new Unpacker(row.getBytes(1)), figures.number()).get(0);
    Start.Script script = state.script();
    Scaling nextScaling = state.optionalScaling();
    Population table = table(figures.number());
    Draws draws = table.draws(abc.problem());
    List<Particle> particles = new ArrayList<>();
    for (Population.Row row : table.rows()) {
      particles.add(
          state.stored(
              row.ticket(), row.model(), draws.values()[particles.size()], row.distance()));
    }
    return new Generation(
        figures, script.target(), particles, draws.weights(), script.schedule(), nextScaling);
  }

  private List<Population.Row> particles(int generation) throws SQLException {
    int parameters = database.query("SELECT count(*) FROM parameters", row -> row.getInt(1)).get(0);
    return database.query(
        "SELECT * FROM particles WHERE generation = ? ORDER BY ticket",
        row -> {
          double[] values = new double[parameters];
          for (int i = 0; i < parameters; i++) {
            double value = row.getDouble(6 + i);
            values[i] = row.wasNull() ? Double.NaN : value;
          }
          return new Population.Row(
              row.getLong(2), row.getInt(3), row.getDouble(4), row.getDouble(5), values);
        },
        generation);
  }

  @Override
  public void close() {
    database.close();
  }
}
