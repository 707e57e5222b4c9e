package dev.forerun.core.model.internal.ode;

import static dev.forerun.core.model.internal.ode.DifferenceTable.MAX_ORDER;

import java.util.Arrays;

/**
 * The stiff method: the numerical differentiation formulas of orders 1 to 5 (Shampine and Reichelt
 * 1997). The factors of the Newton matrix serve until the step changes or convergence slows, and
 * the rate of convergence is remembered, so that most steps evaluate the equations once.
 */
final class BackwardDifferences implements Stepper {
  private static final int MAX_ITERATIONS = 4;
  private static final double[] KAPPA = {0, -0.1850, -1.0 / 9, -0.0823, -0.0415, 0};
  private static final double[] HARMONIC = {0, 1, 1.5, 11.0 / 6, 25.0 / 12, 137.0 / 60};

  /** The share of the tolerance that the Newton iteration may leave. */
  private static final double NEWTON_ERROR = 0.05;

  /** A remembered rate is trusted less with every step, until it has to be measured again. */
  private static final double RATE_AGEING = 1.4;

  private static final double LEAST_RATE = 1e-3;
  private static final double RATE_WORTH_A_JACOBIAN = 0.02;

  private final OdeSystem system;
  private final Tolerance tolerance;
  private final NewtonMatrix matrix;
  private final DifferenceTable past;
  private final int n;
  private final double[] weights;
  private final double[] trial;
  private final double[] history;
  private final double[] update;
  private double[] correction;
  private double[] lastCorrection;
  private double time;
  private double stepSize;
  private int order;
  private int equalSteps;
  private double correctionSize;
  private double rate;
  private boolean factored;
  private boolean freshJacobian;

  BackwardDifferences(OdeSystem system, Jacobian jacobian, Tolerance tolerance) {
    this.system = system;
    this.tolerance = tolerance;
    matrix = new NewtonMatrix(jacobian);
    n = tolerance.dimension();
    past = new DifferenceTable(n);
    weights = new double[n];
    trial = new double[n];
    history = new double[n];
    update = new double[n];
    correction = new double[n];
    lastCorrection = new double[n];
  }

  @Override
  public void begin(double time, double[] state, double stepSize) {
    this.time = time;
    this.stepSize = Math.max(stepSize, Stepper.smallestStep(time));
    system.derivatives(time, state, update);
    past.begin(state, update, this.stepSize);
    order = 1;
    equalSteps = 0;
    rate = 1;
    factored = false;
    freshJacobian = false;
  }

  @Override
  public boolean step(double limit) {
    tolerance.weigh(past.row(0), weights);
    if (equalSteps > order) {
      chooseOrderAndSize();
    }
    double[] spare = lastCorrection;
    lastCorrection = correction;
    correction = spare;
    double smallest = Stepper.smallestStep(time);
    for (int failures = 0; stepSize >= smallest; failures++) {
      double end = Math.min(time + stepSize, limit);
      // Near the resolution of the time, the step that can be taken is not the one asked for.
      if (Math.abs(end - time - stepSize) > tolerance.relative() * stepSize) {
        resize(end - time);
      }
      if (!converges(end)) {
        rate = 1;
        factored = false;
        if (freshJacobian) {
          resize(stepSize * 0.3);
        }
      } else if (errorConstant(order) * correctionSize <= 1) {
        past.advance(order, correction);
        time = end;
        equalSteps++;
        freshJacobian = false;
        return true;
      } else {
        double ratio = Math.max(0.2, 0.8 * growth(correctionSize, order));
        if (failures > 0 && order > 1) {
          changeOrder(order - 1);
        }
        resize(stepSize * ratio);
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
    past.interpolate((at - time) / stepSize, into);
  }

  private void resize(double size) {
    double ratio = size / stepSize;
    past.rescale(ratio);
    rate *= Math.max(1, ratio);
    stepSize = size;
    equalSteps = 0;
    factored = false;
  }

  /** Simplified Newton iteration from the predicted state, which finds the correction to it. */
  private boolean converges(double end) {
    double scale = 1 / ((1 - KAPPA[order]) * HARMONIC[order]);
    double c = stepSize * scale;
    past.predict(scale, trial, history);
    if (!factored) {
      if (!freshJacobian) {
        matrix.differentiate(time, past.row(0));
        freshJacobian = true;
      }
      matrix.factor(c);
      factored = true;
    }
    system.derivatives(end, trial, correction);
    for (int i = 0; i < n; i++) {
      correction[i] = c * correction[i] - history[i];
    }
    matrix.solve(correction);
    correctionSize = norm(correction);
    rate = Math.min(1, rate * RATE_AGEING);
    return correctionSize * rate < NEWTON_ERROR * (1 - rate)
        || correctionSize < 1e-4
        || iterate(end, c);
  }

  private boolean iterate(double end, double c) {
    double previous = correctionSize;
    double[] last = correction;
    for (int iteration = 1; iteration < MAX_ITERATIONS && Double.isFinite(previous); iteration++) {
      for (int i = 0; i < n; i++) {
        trial[i] += last[i];
      }
      system.derivatives(end, trial, update);
      for (int i = 0; i < n; i++) {
        update[i] = c * update[i] - history[i] - correction[i];
      }
      matrix.solve(update);
      for (int i = 0; i < n; i++) {
        correction[i] += update[i];
      }
      double size = norm(update);
      rate = Math.max(LEAST_RATE, size / previous);
      if (size < 1e-4 || size * rate < NEWTON_ERROR * (1 - rate)) {
        correctionSize = norm(correction);
        factored = freshJacobian || rate < RATE_WORTH_A_JACOBIAN;
        return true;
      }
      if (rate > 0.9) {
        return false;
      }
      previous = size;
      last = update;
    }
    return false;
  }

  private void chooseOrderAndSize() {
    int bestOrder = order;
    double best = growth(correctionSize, order);
    if (order > 1) {
      double gain = growth(norm(past.row(order)), order - 1);
      bestOrder = gain > best ? order - 1 : order;
      best = Math.max(best, gain);
    }
    if (order < MAX_ORDER) {
      for (int i = 0; i < n; i++) {
        update[i] = correction[i] - lastCorrection[i];
      }
      double gain = growth(norm(update), order + 1);
      bestOrder = gain > best ? order + 1 : bestOrder;
      best = Math.max(best, gain);
    }
    double ratio = Math.min(10, 0.8 * best);
    // A small gain does not pay for factoring the matrix again.
    if (bestOrder != order || ratio > 1.2 || ratio < 0.9) {
      changeOrder(bestOrder);
      resize(stepSize * ratio);
    }
  }

  /** The last correction is the difference of the next higher order. */
  private void changeOrder(int next) {
    if (next > order) {
      System.arraycopy(correction, 0, past.row(next), 0, n);
    } else if (next < order) {
      Arrays.fill(past.row(order), 0);
    }
    order = next;
  }

  /** The largest component as a share of its allowance, or NaN if any is NaN. */
  private double norm(double[] errors) {
    // The bits of numbers without a sign rise with them, and those of NaN lie above all.
    long largest = 0;
    for (int i = 0; i < n; i++) {
      largest =
          Math.max(largest, Double.doubleToRawLongBits(errors[i] * weights[i]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  private static double errorConstant(int order) {
    return KAPPA[order] * HARMONIC[order] + 1.0 / (order + 1);
  }

  /** By how much the step of a formula can grow, given the size of its next higher difference. */
  private static double growth(double difference, int order) {
    double error = errorConstant(order) * difference;
    return Double.isNaN(error) ? 0 : Math.pow(error, -1.0 / (order + 1));
  }
}
