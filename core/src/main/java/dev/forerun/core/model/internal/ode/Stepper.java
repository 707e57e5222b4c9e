package dev.forerun.core.model.internal.ode;

/** An adaptive method that can also give the solution anywhere within its last step. */
interface Stepper {
  /** Forgets the past. A step size of 0 leaves the choice of the first step to the method. */
  void begin(double time, double[] state, double stepSize);

  /** Takes one step that ends at or before the limit; false, and no move, where it cannot. */
  boolean step(double limit);

  double time();

  double stepSize();

  void stateAt(double time, double[] into);

  /** Below this, rounding of the time spoils the stages of a step. */
  static double smallestStep(double time) {
    return Math.max(4 * Math.ulp(time), 1e-290);
  }
}
