package dev.forerun.core.internal.smc;

/** Gives points their scores: log likelihoods, or the output whose tail is wanted. */
@FunctionalInterface
public interface ScoreFunction {
  /** One simulation a point, each from its own seed. NaN marks one that failed. */
  double[] scores(double[][] points, long[] seeds) throws Exception;

  /** Whether the prior's constraints allow the point. This costs no simulation. */
  default boolean admits(double[] point) {
    return true;
  }
}
