package dev.forerun.core.model;

/**
 * A simulator that names its outputs and is told the data's times, so that outputs and data meet by
 * name and time. Randomness, failure and cancellation are as for {@link Model}.
 */
@FunctionalInterface
public interface NamedModel extends AutoCloseable {
  /** What a model does with the times that it is given. */
  enum TimeUse {
    /** An output that follows time has one value for each of them. */
    TAKEN,
    /** They reach the model, but nothing shows whether it reads them. */
    OFFERED,
    /** The model never sees them. It may give times of its own, as an output. */
    IGNORED
  }

  /**
   * @param parameters the drawn values, the condition's and the fixed ones
   * @param times the data's distinct times, rising; empty if they have none. Not to be changed.
   */
  ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random)
      throws Exception;

  default TimeUse timeUse() {
    return TimeUse.TAKEN;
  }

  /** Called from another thread to end a simulation that an interrupt would not reach. */
  default void abort() {}

  @Override
  default void close() {}
}
