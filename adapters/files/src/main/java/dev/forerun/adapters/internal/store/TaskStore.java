package dev.forerun.adapters.internal.store;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The table of finished tasks in run.db. When it outgrows its bound, it drops the results that save
 * the least time for their size. One thread at a time may use it.
 */
public final class TaskStore implements AutoCloseable {
  /** What SQLite adds to a row, with its key and the index. */
  private static final int ROW_BYTES = 64;

  private final Database database;
  private final long mostBytes;
  private long bytes;
  private double leastWorth;

  /** {@code task} is a hash of all that the result depends on. */
  public record Row(byte[] task, byte[] result, double seconds) {
    double secondsPerByte() {
      return seconds / (result.length + ROW_BYTES);
    }
  }

  private TaskStore(Database database, long mostBytes) {
    this.database = database;
    this.mostBytes = mostBytes;
  }

  /**
   * @param files the hash of each file that the study names; a store made with others is refused
   */
  public static TaskStore open(Path file, Map<String, String> files, long mostBytes) {
    Database database = new Database(file);
    try {
      if (database.hasTable("files")) {
        new StoredRun(database).requireSameFiles(files);
      }
      TaskStore store = new TaskStore(database, mostBytes);
      database.write(
          () -> {
            StoreFormat.upgrade(database);
            for (Map.Entry<String, String> named : files.entrySet()) {
              database.execute(
                  "INSERT OR REPLACE INTO files VALUES (?, ?)", named.getKey(), named.getValue());
            }
            store.measure();
          });
      return store;
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  public long count() {
    return database
        .read(() -> database.query("SELECT count(*) FROM tasks", row -> row.getLong(1)))
        .get(0);
  }

  public Optional<byte[]> result(byte[] task) {
    return database
        .read(
            () ->
                database.query(
                    "SELECT result FROM tasks WHERE task = ?",
                    row -> row.getBytes(1),
                    (Object) task))
        .stream()
        .findFirst();
  }

  /** In one transaction. */
  public void add(List<Row> rows) {
    database.write(
        () -> {
          try (PreparedStatement insert =
              database.prepare("INSERT OR IGNORE INTO tasks VALUES (?, ?, ?)")) {
            for (Row row : rows) {
              if (row.secondsPerByte() > leastWorth) {
                insert.setBytes(1, row.task());
                insert.setDouble(2, row.secondsPerByte());
                insert.setBytes(3, row.result());
                bytes += (long) insert.executeUpdate() * (row.result().length + ROW_BYTES);
              }
            }
          }
          if (bytes > mostBytes) {
            dropLeastUseful();
          }
        });
  }

  /** A quarter of the room is freed, so that this is seldom needed. */
  private void dropLeastUseful() throws SQLException {
    database.execute(
        "DELETE FROM tasks WHERE rowid IN (SELECT id FROM (SELECT rowid AS id, sum(length(result) + ?)"
            + " OVER (ORDER BY seconds_a_byte DESC, rowid) AS kept FROM tasks) WHERE kept > ?)",
        ROW_BYTES,
        mostBytes / 4 * 3);
    leastWorth =
        database.query("SELECT min(seconds_a_byte) FROM tasks", row -> row.getDouble(1)).get(0);
    measure();
  }

  private void measure() throws SQLException {
    bytes =
        database
            .query("SELECT total(length(result) + ?) FROM tasks", row -> row.getLong(1), ROW_BYTES)
            .get(0);
  }

  @Override
  public void close() {
    database.close();
  }
}
