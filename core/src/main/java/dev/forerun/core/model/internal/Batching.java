package dev.forerun.core.model.internal;

/**
 * A model that is faster when it hears of several simulations before the first is awaited.
 *
 * <p>The caller submits up to {@link #batchSize} simulations, and then calls each one's {@code
 * Callable} once, in that order, on the same thread. A call returns or throws for its own
 * simulation alone, so timeouts, cancellation and failures work as they do without batches, and no
 * result depends on the batch that it was in. A submitted stream belongs to the model until its
 * call has returned. A simulation that is passed over is dropped.
 */
public interface Batching {
  /** How many simulations to submit at once, by their cost so far. At least 1. */
  int batchSize();

  /** Drops every simulation that has been submitted and not called. */
  void discard();
}
