package dev.forerun.adapters.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaskStoreTest {
  private static final Map<String, String> FILES = Map.of("model.py", "abc");

  @TempDir Path directory;

  private static byte[] key(int task) {
    return ByteBuffer.allocate(16).putInt(task).array();
  }

  @Test
  void aFullStoreKeepsWhatSavesTheMostTime() throws IOException {
    Path file = directory.resolve(RunStore.FILE);
    try (TaskStore store = TaskStore.open(file, FILES, 200_000)) {
      for (int from = 0; from < 5000; from += 50) {
        store.add(
            IntStream.range(from, from + 50)
                .mapToObj(
                    task ->
                        new TaskStore.Row(
                            key(task), new byte[700], task % 100 == 7 ? 60 : 1 + task * 1e-4))
                .toList());
      }
    }

    assertThat(Files.size(file)).isLessThan(400_000);
    assertThat(StoredRun.existsIn(directory)).isFalse();
    try (TaskStore store = TaskStore.open(file, FILES, 200_000)) {
      for (int slow = 7; slow < 5000; slow += 100) {
        assertThat(store.result(key(slow))).isPresent();
      }
      assertThat(store.result(key(8))).isEmpty();
    }
  }

  @Test
  void resultsOfAModelThatHasChangedAreRefused() {
    Path file = directory.resolve(RunStore.FILE);
    TaskStore.open(file, FILES, 1000).close();

    assertThatThrownBy(() -> TaskStore.open(file, Map.of("model.py", "edited"), 1000))
        .hasMessageContaining("model.py has changed");
  }
}
