package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import dev.forerun.core.model.internal.ode.Tolerance;
import java.util.Arrays;

/**
 * Deals with a switch that jumps again and again while the solution goes nowhere.
 *
 * <p>A value that lies on a threshold, as a species that has run out lies on "below 0", is carried
 * across it by the solver's error alone. Once that keeps happening, the switches see a value as
 * unchanged until it has moved by more than that error. If the jumps still go on, the model itself
 * pushes from both sides, and the simulation fails.
 */
final class Chatter {
  private static final double BRIEF_SHARE_OF_TIME = 1e-9;
  private static final int IDLE_JUMPS_BEFORE_STEADYING = 20;
  private static final int MOST_IDLE_JUMPS = 10_000;
  private static final double TOLERANCES_OF_ERROR = 10;

  private final Switches switches;
  private final Tolerance tolerance;
  private final boolean stochastic;
  private final double[] atStart;
  private final double[] steadied;

  /** How far each value has been from where it was at the last stop. */
  private final double[] excursions;

  private int idleJumps;
  private boolean steadying;

  Chatter(Switches switches, int states, Tolerance tolerance, boolean stochastic) {
    this.switches = switches;
    this.tolerance = tolerance;
    this.stochastic = stochastic;
    atStart = new double[states];
    steadied = new double[states];
    excursions = new double[states];
  }

  void start() {
    idleJumps = 0;
    steadying = false;
  }

  void resumed(double[] state) {
    System.arraycopy(state, 0, atStart, 0, atStart.length);
    Arrays.fill(excursions, 0);
  }

  /** A step has ended here without a jump. */
  void passed(double[] state) {
    for (int i = 0; i < atStart.length; i++) {
      excursions[i] = Math.max(excursions[i], Math.abs(state[i] - atStart[i]));
    }
  }

  /** The state as the switches are to see it. */
  double[] steadied(double[] state) {
    return steadying ? held(state, TOLERANCES_OF_ERROR) : state;
  }

  /** The solver has stopped: at a jump, or at its limit if the jump is infinite. */
  void stopped(double since, double jump, double[] state) {
    // Firings can come as closely as this and yet end.
    boolean brief = !stochastic && jump - since < BRIEF_SHARE_OF_TIME * since;
    boolean idle =
        brief
            || (Double.isFinite(jump)
                && !switches.differAt(jump, held(state, 2 * TOLERANCES_OF_ERROR)));
    idleJumps = idle ? idleJumps + 1 : 0;
    steadying |= idleJumps > IDLE_JUMPS_BEFORE_STEADYING;
    if (idleJumps > MOST_IDLE_JUMPS) {
      throw RunningModel.failure(
          jump,
          "a condition in a rate or trigger switches back and forth without end; make it smooth,"
              + " or give it two thresholds");
    }
  }

  private double[] held(double[] state, double tolerances) {
    for (int i = 0; i < atStart.length; i++) {
      double moved = Math.max(excursions[i], Math.abs(state[i] - atStart[i]));
      steadied[i] = moved <= tolerances * tolerance.allowed(i, atStart[i]) ? atStart[i] : state[i];
    }
    return steadied;
  }
}
