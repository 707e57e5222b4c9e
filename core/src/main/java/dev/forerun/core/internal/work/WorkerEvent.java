package dev.forerun.core.internal.work;

/** What a source of workers tells its client. */
public sealed interface WorkerEvent<T, R> {
  record Joined<T, R>(WorkerHandle<T> worker) implements WorkerEvent<T, R> {}

  /** How a task ended. Each has one answer, unless its worker is lost. */
  sealed interface Answer<T, R> extends WorkerEvent<T, R> {
    WorkerHandle<T> worker();

    long taskId();
  }

  /** {@code seconds} is how long the task ran, by the worker's own clock. */
  record Finished<T, R>(WorkerHandle<T> worker, long taskId, R result, double seconds)
      implements Answer<T, R> {}

  /** The runner threw, and has been replaced. {@code badInput} marks an InputException. */
  record Failed<T, R>(WorkerHandle<T> worker, long taskId, String cause, boolean badInput)
      implements Answer<T, R> {}

  record Cancelled<T, R>(WorkerHandle<T> worker, long taskId) implements Answer<T, R> {}

  /**
   * The worker is gone, with any tasks it held. {@code crashed} only where its running task is
   * proven to be the cause, which the loss of a whole node never proves.
   */
  record Lost<T, R>(WorkerHandle<T> worker, String cause, boolean crashed)
      implements WorkerEvent<T, R> {}

  /**
   * The study cannot start on a node, or on some of its workers. {@code fatal} when no worker is
   * left and no other node can ever join. {@code badInput} marks an InputException.
   */
  record CannotStart<T, R>(String node, String cause, boolean fatal, boolean badInput)
      implements WorkerEvent<T, R> {
    public CannotStart(String node, String cause, boolean fatal) {
      this(node, cause, fatal, false);
    }
  }
}
