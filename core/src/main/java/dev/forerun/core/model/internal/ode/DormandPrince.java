package dev.forerun.core.model.internal.ode;

/**
 * The explicit 5(4) pair of Dormand and Prince (1980), with the dense output and the stiffness
 * estimate from Hairer and Wanner's books. It allocates nothing while it runs.
 */
final class DormandPrince implements Stepper {
  private static final int MAX_FORCED_STEPS = 4;
  private static final int STIFF_STEPS_TO_CONVINCE = 12;

  private final OdeSystem system;
  private final Tolerance tolerance;
  private final int n;
  private final double[] k2;
  private final double[] k3;
  private final double[] k4;
  private final double[] k5;
  private final double[] k6;
  private final double[] stage;
  private double[] k1;
  private double[] k7;
  private double[] before;
  private double[] after;
  private double startTime;
  private double time;
  private double stepSize;
  private int forcedSteps;
  private int stiffSteps;

  DormandPrince(OdeSystem system, Tolerance tolerance) {
    this.system = system;
    this.tolerance = tolerance;
    n = tolerance.dimension();
    k1 = new double[n];
    k2 = new double[n];
    k3 = new double[n];
    k4 = new double[n];
    k5 = new double[n];
    k6 = new double[n];
    k7 = new double[n];
    stage = new double[n];
    before = new double[n];
    after = new double[n];
  }

  @Override
  public void begin(double time, double[] state, double stepSize) {
    this.time = time;
    this.stepSize = stepSize;
    System.arraycopy(state, 0, after, 0, n);
    system.derivatives(time, after, k7);
    forcedSteps = 0;
    stiffSteps = 0;
  }

  @Override
  public boolean step(double limit) {
    swapEnds();
    if (stepSize == 0) {
      stepSize = firstStep(limit - time);
    }
    double smallest = Stepper.smallestStep(time);
    for (double growth = 6; ; growth = 1) {
      double wanted = Math.max(stepSize, smallest);
      double end = Math.min(time + wanted, limit);
      double h = end - time;
      double error = attempt(h, end);
      if (error <= 1) {
        double next = h * Math.min(growth, 0.9 * Math.pow(error, -0.2));
        stepSize = end == limit ? Math.max(wanted, next) : next;
        forcedSteps = 0;
        return moveTo(end);
      }
      if (wanted <= smallest || h <= smallest) {
        return force(end);
      }
      stepSize = h * (error < 2000 ? 0.9 * Math.pow(error, -0.2) : 0.2);
    }
  }

  /** Whether stability, not accuracy, has been setting the step size. */
  boolean seemsStiff() {
    return stiffSteps >= STIFF_STEPS_TO_CONVINCE;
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
    if (at == time) {
      System.arraycopy(after, 0, into, 0, n);
      return;
    }
    double h = time - startTime;
    double share = (at - startTime) / h;
    // The stages of a forced step mean nothing, so it is interpolated along its line.
    double rest = forcedSteps > 0 ? 0 : 1 - share;
    for (int i = 0; i < n; i++) {
      double change = after[i] - before[i];
      into[i] = before[i] + share * (rest == 0 ? change : change + rest * bend(i, h, share));
    }
  }

  private double bend(int i, double h, double share) {
    double change = after[i] - before[i];
    double second = h * k1[i] - change;
    double third = change - h * k7[i] - second;
    double fourth =
        -12715105075.0 / 11282082432.0 * k1[i]
            + 87487479700.0 / 32700410799.0 * k3[i]
            - 10690763975.0 / 1880347072.0 * k4[i]
            + 701980252875.0 / 199316789632.0 * k5[i]
            - 1453857185.0 / 822651844.0 * k6[i]
            + 69997945.0 / 29380423.0 * k7[i];
    return second + share * (third + (1 - share) * h * fourth);
  }

  private double firstStep(double span) {
    double size = Math.max(1, tolerance.norm(before, before));
    double guess = 0.01 * size / tolerance.norm(k1, before);
    return guess < 1e-3 * span ? guess : 1e-3 * span;
  }

  /** Fills the stages and returns the error as a share of the tolerance. */
  private double attempt(double h, double end) {
    double[] y = before;
    for (int i = 0; i < n; i++) {
      stage[i] = y[i] + h * 0.2 * k1[i];
    }
    system.derivatives(time + 0.2 * h, stage, k2);
    for (int i = 0; i < n; i++) {
      stage[i] = y[i] + h * (3.0 / 40 * k1[i] + 9.0 / 40 * k2[i]);
    }
    system.derivatives(time + 0.3 * h, stage, k3);
    for (int i = 0; i < n; i++) {
      stage[i] = y[i] + h * (44.0 / 45 * k1[i] - 56.0 / 15 * k2[i] + 32.0 / 9 * k3[i]);
    }
    system.derivatives(time + 0.8 * h, stage, k4);
    for (int i = 0; i < n; i++) {
      double slope = 19372.0 / 6561 * k1[i] - 25360.0 / 2187 * k2[i] + 64448.0 / 6561 * k3[i];
      stage[i] = y[i] + h * (slope - 212.0 / 729 * k4[i]);
    }
    system.derivatives(time + 8.0 / 9 * h, stage, k5);
    for (int i = 0; i < n; i++) {
      double slope = 9017.0 / 3168 * k1[i] - 355.0 / 33 * k2[i] + 46732.0 / 5247 * k3[i];
      stage[i] = y[i] + h * (slope + 49.0 / 176 * k4[i] - 5103.0 / 18656 * k5[i]);
    }
    system.derivatives(end, stage, k6);
    for (int i = 0; i < n; i++) {
      double slope = 35.0 / 384 * k1[i] + 500.0 / 1113 * k3[i] + 125.0 / 192 * k4[i];
      after[i] = y[i] + h * (slope - 2187.0 / 6784 * k5[i] + 11.0 / 84 * k6[i]);
    }
    system.derivatives(end, after, k7);
    return judge(h);
  }

  private double judge(double h) {
    double error = 0;
    double slopeGap = 0;
    double stateGap = 0;
    for (int i = 0; i < n; i++) {
      double weight = 1 / tolerance.allowed(i, Math.max(Math.abs(before[i]), Math.abs(after[i])));
      double early = 71.0 / 57600 * k1[i] - 71.0 / 16695 * k3[i] + 71.0 / 1920 * k4[i];
      double late = -17253.0 / 339200 * k5[i] + 22.0 / 525 * k6[i] - 1.0 / 40 * k7[i];
      // An overflowed state has weight 0, which must not pass for a small error.
      error = Math.max(error, weight > 0 ? Math.abs(h * (early + late)) * weight : Double.NaN);
      double slope = (k7[i] - k6[i]) * weight;
      double state = (after[i] - stage[i]) * weight;
      slopeGap += slope * slope;
      stateGap += state * state;
    }
    if (error <= 1) {
      // The last two stages share a time, so their ratio estimates the largest eigenvalue.
      boolean stiff = h * h * slopeGap > stateGap;
      stiffSteps = stiff ? Math.min(stiffSteps + 1, 100) : Math.max(stiffSteps - 1, 0);
    }
    return error;
  }

  /** A jump in f can defeat error control at any size; an Euler step of a few ulps crosses it. */
  private boolean force(double end) {
    boolean possible = forcedSteps < MAX_FORCED_STEPS;
    for (int i = 0; i < n; i++) {
      after[i] = before[i] + (end - time) * k1[i];
      possible &= Double.isFinite(after[i]);
    }
    if (!possible) {
      swapEnds();
      return false;
    }
    system.derivatives(end, after, k7);
    forcedSteps++;
    return moveTo(end);
  }

  private boolean moveTo(double end) {
    startTime = time;
    time = end;
    return true;
  }

  private void swapEnds() {
    double[] state = before;
    before = after;
    after = state;
    double[] slope = k1;
    k1 = k7;
    k7 = slope;
  }
}
