package dev.forerun.protocol.internal;

import java.util.List;

/** What the coordinator tells a worker node over their {@link Link}. */
public sealed interface ToWorker {
  record Study(Manifest manifest) implements ToWorker {}

  /** The answer to a {@link ToCoordinator.Fetch}; empty if the file has shrunk or gone. */
  record Chunk(byte[] bytes) implements ToWorker {}

  /** {@code signature} names the workload and its types, which both ends must agree on. */
  record Open(int pool, String signature) implements ToWorker {}

  record Close(int pool) implements ToWorker {}

  sealed interface Order extends ToWorker {
    int pool();
  }

  record Share(int pool, String key, byte[] value) implements Order {}

  record Forget(int pool, String key) implements Order {}

  record Run(int pool, int worker, long taskId, byte[] task, List<String> shared)
      implements Order {}

  record Cancel(int pool, int worker, long taskId, boolean evenIfStarted) implements Order {}
}
