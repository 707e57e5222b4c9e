package dev.forerun.actors.pool;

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

  /** The study cannot start on a node. {@code fatal} when no other node can ever join. */
  record Unfit<T, R>(String node, String cause, boolean fatal) implements WorkerEvent<T, R> {}
}
