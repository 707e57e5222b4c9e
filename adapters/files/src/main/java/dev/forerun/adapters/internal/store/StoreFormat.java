package dev.forerun.adapters.internal.store;

import java.sql.SQLException;
import java.util.List;

/**
 * The tables of run.db, as one step for each format version. A new store takes every step, and an
 * older one those that it lacks, when it is next written to. Reading changes nothing.
 */
final class StoreFormat {
  /** An inference adds {@code particles}, with a column for each of its parameters. */
  static final List<String> VERSION_1 =
      List.of(
          "CREATE TABLE run (journal_settings TEXT NOT NULL, simulations INTEGER, screened_out INTEGER,"
              + " failures INTEGER, abandoned INTEGER, first_failure TEXT, wall_seconds REAL,"
              + " busy_seconds REAL, worker_seconds REAL)",
          "CREATE TABLE files (name TEXT PRIMARY KEY, sha256 TEXT NOT NULL)",
          "CREATE TABLE models (model INTEGER PRIMARY KEY, name TEXT NOT NULL)",
          "CREATE TABLE parameters (column_name TEXT NOT NULL, name TEXT NOT NULL)",
          "CREATE TABLE generations (generation INTEGER PRIMARY KEY, threshold REAL, temperature REAL,"
              + " population INTEGER, ess REAL, simulations INTEGER, preliminary_share REAL,"
              + " closed_at_seconds REAL, budget_spent INTEGER, state BLOB NOT NULL)",
          "CREATE TABLE journal (generation INTEGER NOT NULL, entry BLOB NOT NULL)");

  private static final List<String> VERSION_2 =
      List.of(
          "CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
          "CREATE TABLE simulations (ticket INTEGER PRIMARY KEY, parameters BLOB NOT NULL, outputs BLOB, seconds REAL NOT NULL)",
          "CREATE TABLE simulator (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
          "CREATE TABLE tasks (task BLOB NOT NULL UNIQUE, seconds_a_byte REAL NOT NULL, result BLOB NOT NULL)");

  private static final List<List<String>> STEPS = List.of(VERSION_1, VERSION_2);

  static final int VERSION = STEPS.size();

  private StoreFormat() {}

  /** Call it inside a transaction, so that a kill leaves the old version or the new. */
  static void upgrade(Database database) throws SQLException {
    int version = database.query("PRAGMA user_version", row -> row.getInt(1)).get(0);
    for (List<String> step : STEPS.subList(version, VERSION)) {
      for (String statement : step) {
        database.execute(statement);
      }
    }
    database.execute("PRAGMA user_version = " + VERSION);
  }
}
