package dev.forerun.protocol.internal;

import java.util.List;

/** What the coordinator tells a worker node over their {@link Link}. */
public sealed interface ToWorker {
  record Study(Manifest manifest) implements ToWorker {}

  /** The answer to a {@link ToCoordinator.Fetch}: a piece each of that file and those after it. */
  record Chunk(List<byte[]> pieces) implements ToWorker {}

  /** {@code signature} names the workload and its types, which both ends must agree on. */
  record Open(int pool, String signature) implements ToWorker {}

  record Close(int pool) implements ToWorker {}

  sealed interface Order extends ToWorker {
    int pool();
  }

  record Share(int pool, String key, byte[] value) implements Order {}

  record Forget(int pool, String key) implements Order {}

  /** {@code apart}: in a process of its own, to find out whether the task crashes it. */
  record Run(int pool, int worker, long taskId, byte[] task, List<String> shared, boolean apart)
      implements Order {}

  record Cancel(int pool, int worker, long taskId, boolean evenIfStarted) implements Order {}
}
