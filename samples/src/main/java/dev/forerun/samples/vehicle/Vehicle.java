package dev.forerun.samples.vehicle;

import dev.forerun.core.fidelity.DiscreteTime;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Integrator;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;

/** The manoeuvre model: the hull and its autopilot, which holds the ordered heading and depth. */
final class Vehicle extends DiscreteTime {
  record Pose(double x, double y, double depth, double heading) {}

  /**
   * @param turn the angle between the ordered heading and the present one
   * @param range the distance to where the target was last heard; infinite before that
   */
  record Order(double heading, double depth, double turn, double range) {}

  static final Port<Order> ORDER = Port.input("order", Order.class);
  static final Port<Pose> POSE = Port.output("pose", Pose.class);

  // Places in the state, as in Remus.STATES.
  static final int U = 0;
  static final int V = 1;
  static final int W = 2;
  static final int Q = 4;
  static final int R = 5;
  static final int X = 6;
  static final int Y = 7;
  static final int Z = 8;
  static final int ROLL = 9;
  static final int PITCH = 10;
  static final int YAW = 11;

  static final double CRUISING_DEPTH = 15;
  private static final Order CRUISE = new Order(0, CRUISING_DEPTH, 0, Double.POSITIVE_INFINITY);
  private static final int PERIODS_TO_TRIM = 400;
  private static final double FIN_LIMIT = Math.toRadians(20);
  private static final double PITCH_LIMIT = Math.toRadians(20);

  /** Near the six-degree model's steady rate of turn at full rudder. */
  private static final double TURN_LIMIT = 0.19;

  private final Dynamics dynamics;
  private final Integrator integrator;
  private final double[] state;
  private final double[] fins = new double[2];

  Vehicle(Dynamics dynamics, double[] state) {
    super("vehicle", dynamics.period(), ORDER, POSE);
    this.dynamics = dynamics;
    this.state = state;
    integrator = dynamics.equation().integrator();
  }

  /** The state that the vehicle settles in when it cruises north, moved back to the origin. */
  static double[] trim(Dynamics dynamics) {
    double[] state = new double[Remus.STATES.size()];
    state[U] = 1.5;
    state[Z] = CRUISING_DEPTH;
    Vehicle vehicle = new Vehicle(dynamics, state);
    for (int i = 0; i < PERIODS_TO_TRIM; i++) {
      vehicle.fly(CRUISE);
    }
    state[X] = 0;
    state[Y] = 0;
    return state;
  }

  double[] save() {
    return state.clone();
  }

  void restore(double[] saved) {
    System.arraycopy(saved, 0, state, 0, state.length);
  }

  @Override
  protected void output(Outputs outputs) {
    outputs.send(POSE, new Pose(state[X], state[Y], state[Z], state[YAW]));
  }

  @Override
  protected void step(Inputs inputs) {
    fly(inputs.latest(ORDER, CRUISE));
  }

  void fly(Order order) {
    for (int i = 0; i < dynamics.steps(); i++) {
      double offCourse = wrap(order.heading() - state[YAW]);
      if (dynamics.hasRudder()) {
        double pitch = limit(0.15 * (state[Z] - order.depth()), PITCH_LIMIT);
        fins[0] = limit(1.0 * state[R] - 1.5 * offCourse, FIN_LIMIT);
        fins[1] = limit(3 * (state[PITCH] - pitch) + 2 * state[Q], FIN_LIMIT);
      } else {
        state[R] = limit(offCourse, TURN_LIMIT);
      }
      integrator.step(state, fins, dynamics.period() / dynamics.steps());
    }
  }

  /** The same direction, from -pi to pi. */
  static double wrap(double angle) {
    return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
  }

  private static double limit(double value, double size) {
    return Math.max(-size, Math.min(size, value));
  }
}
