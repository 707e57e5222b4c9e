package dev.forerun.actors.internal.pool;

/**
 * What a pool tells its client. Every event up to {@link Cancelled} means "this worker is idle".
 */
public sealed interface WorkerEvent<T, R> {
  record Joined<T, R>(WorkerHandle<T> worker) implements WorkerEvent<T, R> {}

  record Finished<T, R>(WorkerHandle<T> worker, long taskId, R result)
      implements WorkerEvent<T, R> {}

  /** The runner threw, and has been replaced. {@code badInput} marks an InputException. */
  record Failed<T, R>(WorkerHandle<T> worker, long taskId, String cause, boolean badInput)
      implements WorkerEvent<T, R> {}

  record Cancelled<T, R>(WorkerHandle<T> worker, long taskId) implements WorkerEvent<T, R> {}

  /** The worker is gone, with any task it held. {@code crashed} is false for a clean departure. */
  record Lost<T, R>(WorkerHandle<T> worker, String cause, boolean crashed)
      implements WorkerEvent<T, R> {}

  /**
   * The study cannot start on a node, or on some of its workers. {@code fatal} when no worker is
   * left and no other node can ever join. {@code badInput} marks an InputException.
   */
  record Unfit<T, R>(String node, String cause, boolean fatal, boolean badInput)
      implements WorkerEvent<T, R> {
    public Unfit(String node, String cause, boolean fatal) {
      this(node, cause, fatal, false);
    }
  }
}
