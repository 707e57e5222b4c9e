package dev.forerun.core.model;

/**
 * A simulator: parameters and random numbers in, outputs out.
 *
 * <p>A model takes all its randomness from the stream it is given, so that a simulation can be
 * repeated anywhere. Throwing, or returning NaN, makes that simulation a counted failure. A
 * simulation that is no longer wanted has its thread interrupted.
 */
@FunctionalInterface
public interface Model extends AutoCloseable {
  double[] simulate(Parameters parameters, RandomStream random) throws Exception;

  /** Called from another thread to end a simulation that an interrupt would not reach. */
  default void abort() {}

  @Override
  default void close() {}
}
