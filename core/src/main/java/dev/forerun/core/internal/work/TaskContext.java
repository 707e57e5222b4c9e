package dev.forerun.core.internal.work;

import java.util.function.Function;

/** What a running task can ask of its worker. */
public interface TaskContext {
  /** Cheap enough to poll in a loop. A cancelled task's result is thrown away. */
  boolean isCancelled();

  /** The value of a {@link Shared} that the task was sent with. */
  <V> V shared(String key, Class<V> type);

  /**
   * Something derived from shared values once for the whole node, such as a lookup table. It is
   * kept as long as the shared value with this key, and must be safe to read from many threads.
   */
  <V, D> D derived(String key, Class<V> type, Class<D> derivedType, Function<V, D> derive);
}
