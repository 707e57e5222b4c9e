package dev.forerun.core.internal.work;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The results of finished tasks, kept beneath a {@link TaskPool}. A driver whose tasks depend only
 * on earlier results resumes by running again: it is served what the journal has. A journal may
 * forget whatever it likes, since a task that runs twice gives the same result.
 */
public interface TaskJournal<T, R> extends AutoCloseable {
  @Nullable R recall(T task, List<Shared> shared);

  /** Called from any thread, before the driver sees the result. */
  void keep(T task, List<Shared> shared, R result, double seconds);

  @Override
  default void close() {}

  static <T, R> TaskJournal<T, R> none() {
    return new TaskJournal<>() {
      @Override
      public @Nullable R recall(T task, List<Shared> shared) {
        return null;
      }

      @Override
      public void keep(T task, List<Shared> shared, R result, double seconds) {}
    };
  }
}
