package dev.forerun.adapters.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreFormatTest {
  @TempDir Path directory;

  private static List<String> tables(Database database) {
    return database.read(
        () ->
            database.query(
                "SELECT sql FROM sqlite_master WHERE sql NOT NULL ORDER BY name",
                row -> row.getString(1)));
  }

  private Database released() {
    Database old = new Database(directory.resolve("old.db"));
    old.write(
        () -> {
          for (String table : StoreFormat.VERSION_1) {
            old.execute(table);
          }
          old.execute("INSERT INTO files VALUES ('model.py', 'abc')");
          old.execute("PRAGMA user_version = 1");
        });
    return old;
  }

  @Test
  void anUpgradedStoreHasTheTablesOfANewOneAndKeepsItsRows() {
    try (Database old = released();
        Database fresh = new Database(directory.resolve("new.db"))) {
      assertThat(old.hasTable("tasks")).isFalse();
      fresh.write(() -> StoreFormat.upgrade(fresh));
      old.write(() -> StoreFormat.upgrade(old));
      old.write(() -> StoreFormat.upgrade(old));

      assertThat(old.hasTable("tasks")).isTrue();
      assertThat(tables(old)).isEqualTo(tables(fresh));
      assertThat(old.read(() -> old.query("SELECT name FROM files", row -> row.getString(1))))
          .containsExactly("model.py");
    }
  }

  @Test
  void anUpgradeThatIsCutShortLeavesTheOldVersion() {
    try (Database old = released()) {
      List<String> before = tables(old);
      assertThatThrownBy(
              () ->
                  old.write(
                      () -> {
                        StoreFormat.upgrade(old);
                        throw new IllegalStateException("killed");
                      }))
          .hasMessage("killed");

      assertThat(tables(old)).isEqualTo(before);
      assertThat(old.read(() -> old.query("PRAGMA user_version", row -> row.getInt(1))))
          .containsExactly(1);
    }
  }
}
