package dev.forerun.core.abc.internal.worker;

import org.jspecify.annotations.Nullable;

/** A worker's answer to an {@link InferenceTask}. */
public sealed interface InferenceReply permits LeaseResult, InferenceReply.Simulated {
  /** A failed simulation's outputs are empty. */
  record Simulated(double[][] outputs, @Nullable String firstFailure) implements InferenceReply {}
}
