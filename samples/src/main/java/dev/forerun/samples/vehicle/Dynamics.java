package dev.forerun.samples.vehicle;

import static dev.forerun.samples.vehicle.Vehicle.PITCH;
import static dev.forerun.samples.vehicle.Vehicle.ROLL;
import static dev.forerun.samples.vehicle.Vehicle.V;
import static dev.forerun.samples.vehicle.Vehicle.W;

import dev.forerun.core.fidelity.StateEquation;

/**
 * One fidelity of the vehicle's motion.
 *
 * @param period the seconds between its exchanges with the sonar and the guidance
 * @param steps Runge-Kutta steps in a period, each after a turn of the autopilot
 * @param hasRudder if not, the autopilot sets the rate of turn itself
 */
record Dynamics(StateEquation equation, double period, int steps, boolean hasRudder) {
  /** Ten steps a second: the autopilot's rate, and about thirteen to a period of roll. */
  static final Dynamics SIX_DOF = new Dynamics(Remus.equation(), 0.5, 5, true);

  /** Straight and level flight: heeled by the propeller, and nose down against the buoyancy. */
  private static final double[] TRIM = Vehicle.trim(SIX_DOF);

  /** Surge, sway and yaw: the rest is projected away, and the small terms are eliminated. */
  static final Dynamics PLANAR =
      new Dynamics(
          SIX_DOF
              .equation
              .fixing(0, "p", "q")
              .fixing(TRIM[W], "w")
              .fixing(TRIM[ROLL], "roll")
              .fixing(TRIM[PITCH], "pitch")
              .freezing("z")
              .without("Xrr", "Yrr", "Nvv"),
          0.5,
          2,
          true);

  /** A point that moves along its heading and turns as ordered, with no sway and no yaw inertia. */
  static final Dynamics KINEMATIC =
      new Dynamics(
          PLANAR.equation.fixing(TRIM[V], "v").freezing("r").without("Coriolis", "Xvr"),
          0.5,
          1,
          false);

  Dynamics stepping(double newPeriod, int newSteps) {
    return new Dynamics(equation, newPeriod, newSteps, hasRudder);
  }

  static double[] trim() {
    return TRIM.clone();
  }
}
