package dev.forerun.samples.vehicle;

import dev.forerun.core.fidelity.Atomic;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;

/** Drifts slowly from a random place. Once it hears that it was found, it flees in a zigzag. */
final class Target extends Atomic {
  /** Straight motion at a steady depth, from this place at this time. */
  record Course(double time, double x, double y, double depth, double vx, double vy) {
    double xAt(double now) {
      return x + vx * (now - time);
    }

    double yAt(double now) {
      return y + vy * (now - time);
    }
  }

  static final Port<Sonar.Contact> PINGED = Port.input("pinged", Sonar.Contact.class);
  static final Port<Course> COURSE = Port.output("course", Course.class);

  private static final double SHALLOWEST = 10;
  private static final double DEEPEST = 30;
  private static final double DRIFT_SPEED = 0.05;
  private static final double SHORTEST_LEG_SECONDS = 10;
  private static final double LONGEST_LEG_SECONDS = 25;

  private final double side;
  private final double topSpeed;
  private Course course = new Course(0, 0, 0, 0, 0, 0);
  private double heading;
  private double fleeingSpeed;
  private boolean fleeing;
  private boolean announced;

  Target(double side, double topSpeed) {
    super("target", PINGED, COURSE);
    this.side = side;
    this.topSpeed = topSpeed;
  }

  double distanceFrom(double[] vehicle) {
    double north = course.xAt(now()) - vehicle[Vehicle.X];
    double east = course.yAt(now()) - vehicle[Vehicle.Y];
    return Math.hypot(Math.hypot(north, east), course.depth() - vehicle[Vehicle.Z]);
  }

  @Override
  protected void start() {
    double x = side * random().nextDouble();
    double y = side * random().nextDouble();
    double depth = SHALLOWEST + (DEEPEST - SHALLOWEST) * random().nextDouble();
    course = new Course(0, x, y, depth, 0, 0);
    heading = 2 * Math.PI * random().nextDouble();
    fleeingSpeed = topSpeed * (0.4 + 0.6 * random().nextDouble());
    steer(DRIFT_SPEED);
  }

  @Override
  protected void external(double elapsed, Inputs inputs) {
    if (!fleeing) {
      fleeing = true;
      heading = inputs.all(PINGED).get(0).bearing();
      steer(fleeingSpeed);
    }
  }

  @Override
  protected void output(Outputs outputs) {
    if (!announced) {
      outputs.send(COURSE, course);
    }
  }

  @Override
  protected void internal() {
    if (announced) {
      heading += Math.PI * (random().nextDouble() - 0.5);
      steer(fleeingSpeed);
      return;
    }
    announced = true;
    if (fleeing) {
      hold(
          SHORTEST_LEG_SECONDS
              + (LONGEST_LEG_SECONDS - SHORTEST_LEG_SECONDS) * random().nextDouble());
    }
  }

  private void steer(double speed) {
    double now = now();
    course =
        new Course(
            now,
            course.xAt(now),
            course.yAt(now),
            course.depth(),
            speed * Math.cos(heading),
            speed * Math.sin(heading));
    announced = false;
    hold(0);
  }
}
