package dev.forerun.adapters.internal.sbml.simulate;

import java.util.Arrays;

/**
 * Tells when a solution has come to rest: nothing has moved while the time grew tenfold. Following
 * the solution, unlike a search for a root, finds the state that this start leads to, keeps every
 * conserved total, and costs an implicit method only a few steps for each power of ten.
 */
final class SteadyState {
  /** A solution that still moves by then has no steady state. */
  static final double LATEST = 1e15;

  /** A process that goes unseen up to here changes a value by under 1e-10 of it in unit time. */
  private static final double EARLIEST = 1e5;

  private static final double RELATIVE_CHANGE = 1e-5;
  private static final double ABSOLUTE_TOLERANCES = 100;

  private final double[] allowed;
  private final double[] earlier;
  private double nextLook;
  private int moving;

  SteadyState(int states, double[] allowed) {
    this.allowed = allowed;
    earlier = new double[states];
  }

  void start() {
    nextLook = EARLIEST / 10;
    Arrays.fill(earlier, Double.NaN);
  }

  boolean isDue(double time) {
    return time >= nextLook;
  }

  boolean isReached(double time, double[] state) {
    moving = -1;
    for (int i = 0; i < earlier.length; i++) {
      double band = RELATIVE_CHANGE * Math.abs(state[i]) + ABSOLUTE_TOLERANCES * allowed[i];
      moving = Math.abs(state[i] - earlier[i]) <= band ? moving : i;
      earlier[i] = state[i];
    }
    nextLook = 10 * time;
    return moving < 0;
  }

  /** A state that had moved at the last look, or -1. */
  int moving() {
    return moving;
  }
}
