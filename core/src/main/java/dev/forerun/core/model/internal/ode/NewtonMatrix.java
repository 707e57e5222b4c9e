package dev.forerun.core.model.internal.ode;

/**
 * The matrix I - cJ of an implicit step, with the Jacobian J by forward differences. Elimination
 * skips zeros, so that the sparse matrices of reaction networks cost far less than n cubed.
 */
final class NewtonMatrix {
  private static final double EPSILON = Math.ulp(1.0);

  private final OdeSystem system;
  private final Tolerance tolerance;
  private final int n;
  private final double[][] jacobian;
  private final double[][] factors;
  private final int[] swappedWith;
  private final int[] firstNonZero;
  private final int[] lastNonZero;
  private final double[] slope;
  private final double[] shiftedSlope;

  NewtonMatrix(OdeSystem system, Tolerance tolerance) {
    this.system = system;
    this.tolerance = tolerance;
    n = tolerance.dimension();
    jacobian = new double[n][n];
    factors = new double[n][n];
    swappedWith = new int[n];
    firstNonZero = new int[n];
    lastNonZero = new int[n];
    slope = new double[n];
    shiftedSlope = new double[n];
  }

  void differentiate(double time, double[] state, double stepSize) {
    system.derivatives(time, state, slope);
    // The least shift, in tolerances, whose effect rises above the rounding of f.
    double least = Math.max(1e-3, 1000 * EPSILON * stepSize * n * tolerance.norm(slope, state));
    for (int j = 0; j < n; j++) {
      double value = state[j];
      state[j] += Math.max(1.5e-8 * Math.abs(value), least * tolerance.allowed(j, value));
      double shift = state[j] - value;
      system.derivatives(time, state, shiftedSlope);
      state[j] = value;
      for (int i = 0; i < n; i++) {
        double entry = (shiftedSlope[i] - slope[i]) / shift;
        jacobian[i][j] = Double.isFinite(entry) ? entry : 0;
      }
    }
  }

  /** LU factors with partial pivoting. A singular matrix makes {@link #solve} give NaN. */
  void factor(double c) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        factors[i][j] = -c * jacobian[i][j];
      }
      factors[i][i] += 1;
    }
    for (int k = 0; k < n; k++) {
      pivot(k);
      eliminate(k);
    }
  }

  private void pivot(int k) {
    int best = k;
    for (int i = k + 1; i < n; i++) {
      if (Math.abs(factors[i][k]) > Math.abs(factors[best][k])) {
        best = i;
      }
    }
    double[] row = factors[best];
    factors[best] = factors[k];
    factors[k] = row;
    swappedWith[k] = best;
    int first = 0;
    while (first < k && row[first] == 0) {
      first++;
    }
    int last = n - 1;
    while (last > k && row[last] == 0) {
      last--;
    }
    firstNonZero[k] = first;
    lastNonZero[k] = last;
  }

  private void eliminate(int k) {
    double[] top = factors[k];
    int last = lastNonZero[k];
    for (int i = k + 1; i < n; i++) {
      double[] row = factors[i];
      if (row[k] != 0) {
        double multiple = row[k] / top[k];
        row[k] = multiple;
        for (int j = k + 1; j <= last; j++) {
          row[j] -= multiple * top[j];
        }
      }
    }
  }

  /** Replaces b by the solution of (I - cJ) x = b. */
  void solve(double[] b) {
    for (int i = 0; i < n; i++) {
      double sum = b[swappedWith[i]];
      b[swappedWith[i]] = b[i];
      double[] row = factors[i];
      for (int j = firstNonZero[i]; j < i; j++) {
        sum -= row[j] * b[j];
      }
      b[i] = sum;
    }
    for (int i = n - 1; i >= 0; i--) {
      double sum = b[i];
      double[] row = factors[i];
      for (int j = i + 1; j <= lastNonZero[i]; j++) {
        sum -= row[j] * b[j];
      }
      b[i] = sum / row[i];
    }
  }
}
