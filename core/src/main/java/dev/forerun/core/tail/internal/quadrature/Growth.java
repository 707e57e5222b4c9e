package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.tail.internal.table.Doubles;
import java.util.function.DoubleUnaryOperator;

/**
 * Decides whether a summand has a moment generating function. It has one if, far out, its value
 * grows no faster than its depth, the negative log of the chance of getting there.
 */
public final class Growth {
  private static final int POINTS = 6;
  private static final double DEPTH_RATIO = 0.8;
  private static final double NOISE = 1e-9;

  /** Slopes that converge like a power of the depth rise by less than this from step to step. */
  private static final double LEAST_PERSISTENCE = 0.95;

  private Growth() {}

  /** Whether the slope of value against depth keeps rising on the way from inner to edge. */
  public static boolean outrunsDepth(
      DoubleUnaryOperator value, DoubleUnaryOperator depth, double inner, double edge) {
    double start = depth.applyAsDouble(inner);
    double range = Math.min(depth.applyAsDouble(edge), 1e290) - start;
    double[] x = new double[POINTS];
    for (int k = 0; k < POINTS; k++) {
      double target = start + range * Math.pow(DEPTH_RATIO, POINTS - 1 - k);
      x[k] = Doubles.lastWhere(inner, edge, at -> depth.applyAsDouble(at) <= target);
    }
    double lastSlope = slope(value, depth, x[0], x[1]);
    double lastRise = 0;
    for (int k = 2; k < POINTS; k++) {
      double slope = slope(value, depth, x[k - 1], x[k]);
      double rise = slope - lastSlope;
      if (!(slope > 0 && rise > NOISE * slope && rise > LEAST_PERSISTENCE * lastRise)) {
        return false;
      }
      lastSlope = slope;
      lastRise = rise;
    }
    return true;
  }

  private static double slope(
      DoubleUnaryOperator value, DoubleUnaryOperator depth, double from, double to) {
    return (value.applyAsDouble(to) - value.applyAsDouble(from))
        / (depth.applyAsDouble(to) - depth.applyAsDouble(from));
  }
}
