package dev.forerun.protocol.internal;

/** What a worker node tells the coordinator over their {@link Link}. */
public sealed interface ToCoordinator {
  /** Asks for the next chunk of a file, by its place in the manifest. */
  record Fetch(int file, long offset) implements ToCoordinator {}

  /** The study has arrived and has been read. */
  record Ready() implements ToCoordinator {}

  sealed interface Report extends ToCoordinator {
    int pool();
  }

  record Joined(int pool, int worker) implements Report {}

  record Finished(int pool, int worker, long taskId, byte[] result, double seconds)
      implements Report {}

  record Failed(int pool, int worker, long taskId, String cause, boolean badInput)
      implements Report {}

  record Cancelled(int pool, int worker, long taskId) implements Report {}

  record Lost(int pool, int worker, String cause, boolean crashed) implements Report {}

  /** Some of the node's workers could not start; the others carry on. */
  record SomeCannotStart(int pool, String cause) implements Report {}
}
