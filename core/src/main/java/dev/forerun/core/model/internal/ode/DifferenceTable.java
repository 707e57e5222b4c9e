package dev.forerun.core.model.internal.ode;

import java.util.Arrays;

/**
 * The recent past of a solution, as its backward differences at equal steps. Those above the
 * current order are 0, so that every operation is one pass with no inner loop, which is what counts
 * in a system of ten equations.
 */
final class DifferenceTable {
  static final int MAX_ORDER = 5;

  private final int n;
  private final double[] d0;
  private final double[] d1;
  private final double[] d2;
  private final double[] d3;
  private final double[] d4;
  private final double[] d5;
  private final double[][] byOrder;

  DifferenceTable(int n) {
    this.n = n;
    byOrder = new double[MAX_ORDER + 1][n];
    d0 = byOrder[0];
    d1 = byOrder[1];
    d2 = byOrder[2];
    d3 = byOrder[3];
    d4 = byOrder[4];
    d5 = byOrder[5];
  }

  /** The differences of this order, not a copy. Those of order 0 are the state. */
  double[] row(int order) {
    return byOrder[order];
  }

  void begin(double[] state, double[] slope, double stepSize) {
    for (double[] row : byOrder) {
      Arrays.fill(row, 0);
    }
    for (int i = 0; i < n; i++) {
      d0[i] = state[i];
      d1[i] = stepSize * slope[i];
    }
  }

  /** The state one step ahead, and the past's part in the formula for that step. */
  void predict(double scale, double[] state, double[] history) {
    for (int i = 0; i < n; i++) {
      state[i] = d0[i] + (d1[i] + d2[i] + (d3[i] + d4[i] + d5[i]));
      double high = 11.0 / 6 * d3[i] + 25.0 / 12 * d4[i] + 137.0 / 60 * d5[i];
      history[i] = scale * (d1[i] + 1.5 * d2[i] + high);
    }
  }

  /** Moves one step on, to the predicted state plus this correction. */
  void advance(int order, double[] correction) {
    for (int i = 0; i < n; i++) {
      double fifth = d5[i] + correction[i];
      double fourth = d4[i] + fifth;
      double third = d3[i] + fourth;
      double second = d2[i] + third;
      double first = d1[i] + second;
      d5[i] = order >= 5 ? fifth : 0;
      d4[i] = order >= 4 ? fourth : 0;
      d3[i] = order >= 3 ? third : 0;
      d2[i] = order >= 2 ? second : 0;
      d1[i] = first;
      d0[i] += first;
    }
  }

  /** Newton's backward formula, this many steps from now. */
  void interpolate(double steps, double[] into) {
    double w2 = steps * (steps + 1) * 0.5;
    double w3 = w2 * (steps + 2) * (1.0 / 3);
    double w4 = w3 * (steps + 3) * 0.25;
    double w5 = w4 * (steps + 4) * 0.2;
    for (int i = 0; i < n; i++) {
      into[i] = d0[i] + (steps * d1[i] + w2 * d2[i] + (w3 * d3[i] + w4 * d4[i] + w5 * d5[i]));
    }
  }

  /**
   * The same polynomial at steps r times as long. The new difference operator is 1 - (1 - D)^r in
   * the old one, D; a, b, c and so on are the coefficients of its powers.
   */
  void rescale(double r) {
    double a2 = r * (1 - r) * 0.5;
    double a3 = a2 * (2 - r) * (1.0 / 3);
    double a4 = a3 * (3 - r) * 0.25;
    double a5 = a4 * (4 - r) * 0.2;
    double b2 = r * r;
    double b3 = 2 * r * a2;
    double b4 = 2 * r * a3 + a2 * a2;
    double b5 = 2 * (r * a4 + a2 * a3);
    double c3 = r * b2;
    double c4 = r * b3 + a2 * b2;
    double c5 = r * b4 + a2 * b3 + a3 * b2;
    double e4 = r * c3;
    double e5 = r * c4 + a2 * c3;
    for (int i = 0; i < n; i++) {
      d1[i] = r * d1[i] + a2 * d2[i] + a3 * d3[i] + a4 * d4[i] + a5 * d5[i];
      d2[i] = b2 * d2[i] + b3 * d3[i] + b4 * d4[i] + b5 * d5[i];
      d3[i] = c3 * d3[i] + c4 * d4[i] + c5 * d5[i];
      d4[i] = e4 * d4[i] + e5 * d5[i];
      d5[i] *= r * e4;
    }
  }
}
