package dev.forerun.adapters.internal.store;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.internal.neural.Simulation;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.Problem;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes run.db: every closed generation, and the journal of the open ones. */
public final class RunStore implements AutoCloseable {
  public static final String FILE = "run.db";

  private static final int LARGE_BYTES = 1 << 20;
  private static final int ROWS_A_BATCH = 2048;

  private final Database database;
  private final Problem problem;

  private RunStore(Database database, Problem problem) {
    this.database = database;
    this.problem = problem;
  }

  /**
   * Opens the store, or makes it.
   *
   * @param files the hash of each file that the study names; a store made with others is refused
   * @param journalSettings what the open generations' tickets depend on; if that has changed since
   *     they were written, they are dropped
   */
  public static RunStore open(
      Path file, Problem problem, Map<String, String> files, String journalSettings) {
    RunStore store = new RunStore(new Database(file), problem);
    try {
      if (!store.database.hasTable("particles")) {
        store.database.write(() -> store.create(files, journalSettings));
      } else {
        store.contents().requireSameFiles(files);
        store.database.write(() -> store.adopt(journalSettings));
      }
      return store;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  private void create(Map<String, String> files, String journalSettings) throws SQLException {
    StoreFormat.upgrade(database);
    List<String> names = problem.parameterNames();
    StringBuilder columns = new StringBuilder();
    for (int i = 0; i < names.size(); i++) {
      columns.append(", p").append(i + 1).append(" REAL");
      database.execute("INSERT INTO parameters VALUES (?, ?)", "p" + (i + 1), names.get(i));
    }
    database.execute(
        "CREATE TABLE particles (generation INTEGER, ticket INTEGER, model INTEGER, weight REAL, distance REAL"
            + columns
            + ", PRIMARY KEY (generation, ticket)) WITHOUT ROWID");
    for (int model = 0; model < problem.models().size(); model++) {
      database.execute(
          "INSERT INTO models VALUES (?, ?)", model, problem.models().get(model).name());
    }
    for (Map.Entry<String, String> file : files.entrySet()) {
      database.execute(
          "INSERT OR REPLACE INTO files VALUES (?, ?)", file.getKey(), file.getValue());
    }
    database.execute("INSERT INTO run (journal_settings) VALUES (?)", journalSettings);
  }

  private void adopt(String journalSettings) throws SQLException {
    StoreFormat.upgrade(database);
    database.execute(
        "DELETE FROM journal WHERE (SELECT journal_settings FROM run) <> ?", journalSettings);
    database.execute("UPDATE run SET journal_settings = ?", journalSettings);
  }

  public StoredRun contents() {
    return new StoredRun(database);
  }

  /** Commits the history's last generation in one transaction. */
  public void commit(AbcHistory history) {
    Generation generation = requireNonNull(history.last());
    commit(
        generation.figures(),
        Population.of(problem, generation),
        new Packer().generation(generation).bytes(),
        history.totals());
    database.write(() -> dropOutputsBefore(generation.figures().number()));
  }

  /** A run goes on from its last generation. Of the others, a replay reads only the beginning. */
  private void dropOutputsBefore(int last) throws SQLException {
    String large = "SELECT state FROM generations WHERE generation = ? AND length(state) > ?";
    for (byte[] state : database.query(large, row -> row.getBytes(1), last - 1, LARGE_BYTES)) {
      database.execute(
          "UPDATE generations SET state = ? WHERE generation = ?",
          Arrays.copyOf(state, new Unpacker(state).scriptLength()),
          last - 1);
    }
  }

  /** Commits a generation of any method, with whatever else the method needs to go on from it. */
  public void commit(
      GenerationFigures figures, Population population, byte[] state, Totals totals) {
    database.write(
        () -> {
          database.execute(
              "INSERT INTO generations VALUES (?, ?,  ?, ?, ?, ?, ?, ?, ?, ?)",
              figures.number(),
              figures.threshold(),
              figures.temperature(),
              figures.population(),
              figures.ess(),
              figures.simulations(),
              figures.preliminaryShare(),
              figures.closedAtSeconds(),
              figures.budgetSpent(),
              state);
          insertParticles(figures.number(), population);
          database.execute("DELETE FROM journal WHERE generation <= ?", figures.number());
          updateTotals(totals);
        });
  }

  private void insertParticles(int generation, Population population) throws SQLException {
    String sql =
        "INSERT INTO particles VALUES (?, ?, ?, ?, ?"
            + ", ?".repeat(population.parameters().size())
            + ")";
    try (PreparedStatement insert = database.prepare(sql)) {
      for (int i = 0; i < population.rows().size(); i++) {
        Population.Row row = population.rows().get(i);
        insert.setInt(1, generation);
        insert.setLong(2, row.ticket());
        insert.setInt(3, row.model());
        insert.setDouble(4, row.weight());
        insert.setDouble(5, row.distance());
        int position = 6;
        // SQLite stores NaN, a parameter of another model, as NULL.
        for (double value : row.values()) {
          insert.setDouble(position++, value);
        }
        insert.addBatch();
        if (i % ROWS_A_BATCH == ROWS_A_BATCH - 1) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    }
  }

  public void add(List<Simulation> simulations, Totals totals) {
    database.write(
        () -> {
          new SimulationTable(database).insert(simulations);
          updateTotals(totals);
        });
  }

  public void journal(List<JournalEntry> entries, Totals totals) {
    database.write(
        () -> {
          try (PreparedStatement insert = database.prepare("INSERT INTO journal VALUES (?, ?)")) {
            for (JournalEntry entry : entries) {
              insert.setInt(1, entry.generation());
              insert.setBytes(2, new Packer().entry(entry).bytes());
              insert.executeUpdate();
            }
          }
          updateTotals(totals);
        });
  }

  private void updateTotals(Totals totals) throws SQLException {
    database.execute(
        "UPDATE run SET simulations = ?, screened_out = ?, failures = ?, abandoned = ?,"
            + " first_failure = ?, wall_seconds = ?, busy_seconds = ?, worker_seconds = ?",
        totals.simulations(),
        totals.screenedOut(),
        totals.failures(),
        totals.abandoned(),
        totals.firstFailure(),
        totals.wallSeconds(),
        totals.busySeconds(),
        totals.workerSeconds());
    if (totals.setAside() > 0) {
      putFact(StoredRun.SET_ASIDE, Long.toString(totals.setAside()));
    }
  }

  /** Records the kernels that an ABC run begins with. */
  public void beginWith(KernelScale scale) {
    database.write(() -> putFact(StoredRun.KERNEL_SCALE, scale.name()));
  }

  private void putFact(String name, String value) throws SQLException {
    database.execute("INSERT OR REPLACE INTO facts VALUES (?, ?)", name, value);
  }

  @Override
  public void close() {
    database.shrink(LARGE_BYTES);
    database.close();
  }
}
