package dev.forerun.adapters.internal.store;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Scratch;
import dev.forerun.adapters.internal.run.DirectoryLock;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** A connection to run.db: transactions, the format version, and errors in plain words. */
final class Database implements AutoCloseable {

  /** A run waits this long for someone who is reading its store. */
  private static final int BUSY_MILLIS = 600_000;

  private final Path file;
  private final Connection connection;

  @FunctionalInterface
  interface Work<T> {
    T run() throws SQLException;
  }

  @FunctionalInterface
  interface Change {
    void run() throws SQLException;
  }

  @FunctionalInterface
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** The rollback journal, unlike the write-ahead log, also works on network file systems. */
  Database(Path file) {
    this.file = file;
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    Path directory = file.toAbsolutePath().resolveSibling("");
    // The driver unpacks SQLite's library there, and must be allowed to load it.
    System.getProperties()
        .computeIfAbsent("org.sqlite.tmpdir", key -> Scratch.directory(directory).toString());
    try {
      String options = DirectoryLock.storeOptions(directory);
      connection =
          config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri() + options);
    } catch (SQLException e) {
      throw problem(e);
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  Path directory() {
    return file.resolveSibling("");
  }

  /** A reader asks this before it reads a table that an older store lacks. */
  boolean hasTable(String name) {
    int version = read(() -> query("PRAGMA user_version", row -> row.getInt(1)).get(0));
    if (version > StoreFormat.VERSION) {
      throw new InputException(
          "%s has format version %s; use the newer Forerun that wrote it"
              .formatted(FileProblem.shown(file), version));
    }
    return !read(() -> query("SELECT 1 FROM sqlite_master WHERE name = ?", row -> 1, name))
        .isEmpty();
  }

  /** All of it is committed, or none. */
  void write(Change change) {
    transaction(
        "BEGIN IMMEDIATE",
        () -> {
          change.run();
          return true;
        });
  }

  <T> T read(Work<T> work) {
    try {
      return transaction("BEGIN", work);
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  private <T> T transaction(String begin, Work<T> work) {
    boolean committed = false;
    try {
      execute(begin);
      T result = work.run();
      execute("COMMIT");
      committed = true;
      return result;
    } catch (SQLException e) {
      throw problem(e);
    } finally {
      if (!committed) {
        rollBack();
      }
    }
  }

  private void rollBack() {
    try {
      execute("ROLLBACK");
    } catch (SQLException alreadyRolledBack) {
      // After a full disk or an I/O error, SQLite has done so itself.
    }
  }

  /** Gives free pages back to the disk, once they are half the file and at least so many bytes. */
  void shrink(long leastBytes) {
    String sizes =
        "SELECT freelist_count * page_size, page_count * page_size"
            + " FROM pragma_freelist_count, pragma_page_count, pragma_page_size";
    try {
      if (query(sizes, row -> row.getLong(1) > Math.max(leastBytes, row.getLong(2) / 2)).get(0)) {
        // Whoever is reading the store must not hold up the end of the run.
        execute("PRAGMA busy_timeout = 0");
        execute("VACUUM");
      }
    } catch (SQLException noRoomOrInUse) {
      // The store is whole either way.
    }
  }

  PreparedStatement prepare(String sql) throws SQLException {
    return connection.prepareStatement(sql);
  }

  void execute(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = bound(sql, values)) {
      statement.execute();
    }
  }

  <T> List<T> query(String sql, RowReader<T> reader, Object... values) throws SQLException {
    try (PreparedStatement statement = bound(sql, values);
        ResultSet rows = statement.executeQuery()) {
      List<T> results = new ArrayList<>();
      while (rows.next()) {
        results.add(reader.read(rows));
      }
      return results;
    }
  }

  /** A table of two columns of text. */
  Map<String, String> readPairs(String table) {
    Map<String, String> pairs = new LinkedHashMap<>();
    read(() ->
            query("SELECT * FROM " + table, row -> Map.entry(row.getString(1), row.getString(2))))
        .forEach(pair -> pairs.put(pair.getKey(), pair.getValue()));
    return pairs;
  }

  private PreparedStatement bound(String sql, @Nullable Object[] values) throws SQLException {
    PreparedStatement statement = prepare(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private RuntimeException problem(SQLException e) {
    int code = e.getErrorCode() & 0xff;
    if (code == SQLiteErrorCode.SQLITE_NOTADB.code || code == SQLiteErrorCode.SQLITE_CORRUPT.code) {
      return damaged(e);
    }
    String cause =
        code == SQLiteErrorCode.SQLITE_FULL.code
            ? "the disk is full"
            : code == SQLiteErrorCode.SQLITE_IOERR.code
                ? "the disk is full, over its quota or failing (" + e.getMessage() + ")"
                : String.valueOf(e.getMessage());
    return new RunFailedException(
        "cannot use %s: %s. What it already holds is intact; mend that, and carry on with 'forerun resume'"
            .formatted(FileProblem.shown(file), cause),
        e);
  }

  private InputException damaged(Exception cause) {
    return new InputException(
        FileProblem.shown(file) + " is damaged, or not Forerun's; restore it from a copy", cause);
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw problem(e);
    }
  }
}
