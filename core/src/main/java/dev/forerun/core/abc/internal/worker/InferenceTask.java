package dev.forerun.core.abc.internal.worker;

/** What an inference asks of a worker. */
public sealed interface InferenceTask permits Lease, InferenceTask.Simulate {
  /** Simulations at given parameters, as they would be measured, from consecutive streams. */
  record Simulate(long seed, long firstIndex, int[] models, double[][] values)
      implements InferenceTask {}
}
