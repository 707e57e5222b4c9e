package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.NormDistance;
import dev.forerun.core.internal.problem.Norm;

/**
 * How far simulated data lie from the observed data: 0 or more, and infinite to reject outright.
 * One instance serves all workers, so it must be safe to call from many threads.
 */
@FunctionalInterface
public interface Distance {
  /** The sum of absolute differences. */
  Distance L1 = new NormDistance(Norm.L1);

  /** The root of the sum of squared differences. */
  Distance L2 = new NormDistance(Norm.L2);

  /** The largest absolute difference. */
  Distance MAX = new NormDistance(Norm.MAX);

  double between(double[] simulated, double[] observed);
}
