package dev.forerun.core.abc.internal;

import org.jspecify.annotations.Nullable;

/** A worker's answer to an {@link InferenceTask}. */
public sealed interface InferenceReply permits Batch, InferenceReply.Simulated {
  /** A failed simulation's outputs are empty. */
  record Simulated(double[][] outputs, @Nullable String firstFailure) implements InferenceReply {}
}
