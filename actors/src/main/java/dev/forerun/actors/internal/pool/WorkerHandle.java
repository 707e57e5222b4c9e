package dev.forerun.actors.internal.pool;

import dev.forerun.core.internal.work.Shared;
import java.util.List;

/**
 * A worker, here or on another node. Both methods send a message and return at once. A worker runs
 * one task at a time and answers each with one {@link WorkerEvent}.
 */
public interface WorkerHandle<T> {
  /** Unique within the pool, counted from 0, never used again once the worker is lost. */
  int id();

  String node();

  void run(long taskId, T task, List<Shared> shared);

  /** Does nothing unless that task is still running. */
  void cancel(long taskId);
}
