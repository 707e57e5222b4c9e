package dev.forerun.core.model.internal.ode;

import java.util.Arrays;

/**
 * The stiff method: the numerical differentiation formulas of orders 1 to 5 (Shampine and Reichelt
 * 1997). The past is a table of backward differences, resampled whenever the step size changes.
 */
final class BackwardDifferences implements Stepper {
  private static final int MAX_ORDER = 5;
  private static final int MAX_ITERATIONS = 4;
  private static final double[] KAPPA = {0, -0.1850, -1.0 / 9, -0.0823, -0.0415, 0};
  private static final double[] HARMONIC = {0, 1, 1.5, 11.0 / 6, 25.0 / 12, 137.0 / 60};

  private final OdeSystem system;
  private final Tolerance tolerance;
  private final NewtonMatrix matrix;
  private final int n;
  private final double[][] differences;
  private final double[][] samples;
  private final double[] trial;
  private final double[] history;
  private final double[] correction;
  private final double[] update;
  private double time;
  private double stepSize;
  private int order;
  private int equalSteps;
  private double lastError;
  private boolean factored;
  private boolean freshJacobian;

  BackwardDifferences(OdeSystem system, Tolerance tolerance) {
    this.system = system;
    this.tolerance = tolerance;
    matrix = new NewtonMatrix(system, tolerance);
    n = tolerance.dimension();
    differences = new double[MAX_ORDER + 3][n];
    samples = new double[MAX_ORDER + 1][n];
    trial = new double[n];
    history = new double[n];
    correction = new double[n];
    update = new double[n];
  }

  @Override
  public void begin(double time, double[] state, double stepSize) {
    this.time = time;
    this.stepSize = Math.max(stepSize, Stepper.smallestStep(time));
    for (double[] row : differences) {
      Arrays.fill(row, 0);
    }
    System.arraycopy(state, 0, differences[0], 0, n);
    system.derivatives(time, state, update);
    for (int i = 0; i < n; i++) {
      differences[1][i] = this.stepSize * update[i];
    }
    order = 1;
    equalSteps = 0;
    renewJacobian();
  }

  @Override
  public boolean step(double limit) {
    if (equalSteps > order) {
      chooseOrderAndSize();
    }
    while (stepSize >= Stepper.smallestStep(time)) {
      double end = Math.min(time + stepSize, limit);
      // Near the resolution of the time, the step that can be taken is not the one asked for.
      if (Math.abs(end - time - stepSize) > tolerance.relative() * stepSize) {
        resize(end - time);
      }
      if (converges(end)) {
        lastError = errorConstant(order) * tolerance.norm(correction, trial);
        if (lastError <= 1) {
          accept(end);
          return true;
        }
        resize(stepSize * Math.max(0.2, 0.8 * growth(lastError, order)));
      } else if (freshJacobian) {
        resize(stepSize * 0.3);
      } else {
        renewJacobian();
      }
    }
    return false;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public void stateAt(double at, double[] into) {
    interpolate((at - time) / stepSize, 0, into);
  }

  /** Newton's backward formula, this many steps from now, from the given term on. */
  private void interpolate(double steps, int firstTerm, double[] into) {
    Arrays.fill(into, 0, n, 0);
    double weight = 1;
    for (int k = 0; k <= order && weight != 0; k++) {
      if (k >= firstTerm) {
        double[] row = differences[k];
        for (int i = 0; i < n; i++) {
          into[i] += weight * row[i];
        }
      }
      weight *= (steps + k) / (k + 1);
    }
  }

  private void resize(double size) {
    double ratio = size / stepSize;
    // Sampling without the constant term keeps the small differences clear of its rounding.
    for (int j = 0; j <= order; j++) {
      interpolate(-j * ratio, 1, samples[j]);
    }
    for (int k = 1; k <= order; k++) {
      for (int j = 0; j <= order - k; j++) {
        for (int i = 0; i < n; i++) {
          samples[j][i] -= samples[j + 1][i];
        }
      }
      System.arraycopy(samples[0], 0, differences[k], 0, n);
    }
    stepSize = size;
    equalSteps = 0;
    factored = false;
  }

  private void renewJacobian() {
    matrix.differentiate(time, differences[0], stepSize);
    freshJacobian = true;
    factored = false;
  }

  /** Simplified Newton iteration from the predicted state; leaves the result in trial. */
  private boolean converges(double end) {
    double leading = (1 - KAPPA[order]) * HARMONIC[order];
    double c = stepSize / leading;
    predict(leading);
    if (!factored) {
      matrix.factor(c);
      factored = true;
    }
    double previous = 0;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double size = improve(end, c);
      double rate = size / previous;
      if (size < 1e-4 || (rate < 1 && size * rate / (1 - rate) < 0.03)) {
        return true;
      }
      if (!Double.isFinite(size) || (iteration > 0 && rate > 0.9)) {
        return false;
      }
      previous = size;
    }
    return false;
  }

  private void predict(double leading) {
    System.arraycopy(differences[0], 0, trial, 0, n);
    Arrays.fill(history, 0);
    Arrays.fill(correction, 0);
    for (int k = 1; k <= order; k++) {
      double weight = HARMONIC[k] / leading;
      double[] row = differences[k];
      for (int i = 0; i < n; i++) {
        trial[i] += row[i];
        history[i] += weight * row[i];
      }
    }
  }

  private double improve(double end, double c) {
    system.derivatives(end, trial, update);
    for (int i = 0; i < n; i++) {
      update[i] = c * update[i] - history[i] - correction[i];
    }
    matrix.solve(update);
    for (int i = 0; i < n; i++) {
      trial[i] += update[i];
      correction[i] += update[i];
    }
    return tolerance.norm(update, differences[0]);
  }

  private void accept(double end) {
    for (int i = 0; i < n; i++) {
      differences[order + 2][i] = correction[i] - differences[order + 1][i];
      differences[order + 1][i] = correction[i];
    }
    for (int k = order; k >= 0; k--) {
      for (int i = 0; i < n; i++) {
        differences[k][i] += differences[k + 1][i];
      }
    }
    time = end;
    equalSteps++;
    freshJacobian = false;
  }

  private void chooseOrderAndSize() {
    int bestOrder = order;
    double best = growth(lastError, order);
    for (int other = order - 1; other <= order + 1; other += 2) {
      if (other >= 1 && other <= MAX_ORDER) {
        double norm = tolerance.norm(differences[other + 1], differences[0]);
        double gain = growth(errorConstant(other) * norm, other);
        if (gain > best) {
          best = gain;
          bestOrder = other;
        }
      }
    }
    double ratio = Math.min(10, 0.8 * best);
    // A small gain does not pay for factoring the matrix again.
    if (bestOrder != order || ratio > 1.2 || ratio < 0.9) {
      order = bestOrder;
      resize(stepSize * ratio);
    }
  }

  private static double errorConstant(int order) {
    return KAPPA[order] * HARMONIC[order] + 1.0 / (order + 1);
  }

  private static double growth(double error, int order) {
    return Double.isNaN(error) ? 0 : Math.pow(error, -1.0 / (order + 1));
  }
}
