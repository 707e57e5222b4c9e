package dev.forerun.core.model.internal.ode;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A dense Jacobian by forward differences, for a system that brings none of its own. */
final class DifferenceJacobian implements Jacobian {
  private final OdeSystem system;
  private final Tolerance tolerance;
  private final int n;
  private final double[] slope;
  private final double[] shiftedSlope;

  DifferenceJacobian(OdeSystem system, Tolerance tolerance) {
    this.system = system;
    this.tolerance = tolerance;
    n = tolerance.dimension();
    slope = new double[n];
    shiftedSlope = new double[n];
  }

  @Override
  public int[][] pattern() {
    int[][] pattern = new int[n][];
    Arrays.fill(pattern, IntStream.range(0, n).toArray());
    return pattern;
  }

  @Override
  public void evaluate(double time, double[] state, double[] entries) {
    system.derivatives(time, state, slope);
    for (int j = 0; j < n; j++) {
      double value = state[j];
      state[j] += Math.max(1.5e-8 * Math.abs(value), tolerance.allowed(j, value));
      double shift = state[j] - value;
      system.derivatives(time, state, shiftedSlope);
      state[j] = value;
      for (int i = 0; i < n; i++) {
        entries[i * n + j] = (shiftedSlope[i] - slope[i]) / shift;
      }
    }
  }
}
