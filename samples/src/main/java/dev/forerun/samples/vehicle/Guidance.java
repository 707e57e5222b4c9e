package dev.forerun.samples.vehicle;

import dev.forerun.core.fidelity.DiscreteTime;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;
import org.jspecify.annotations.Nullable;

/** Sweeps the area lane by lane until the first echo, and then steers for the latest one. */
final class Guidance extends DiscreteTime {
  static final Port<Vehicle.Pose> POSE = Port.input("pose", Vehicle.Pose.class);
  static final Port<Sonar.Contact> CONTACT = Port.input("contact", Sonar.Contact.class);
  static final Port<Vehicle.Order> ORDER = Port.output("order", Vehicle.Order.class);

  private static final double LOOK_AHEAD_METRES = 20;
  private static final double CLOSE_METRES = 10;
  private static final Vehicle.Pose NO_POSE = new Vehicle.Pose(0, 0, 0, 0);

  private final double side;
  private final double laneWidth;
  private final double trackingSeconds;
  private int lane;
  private Sonar.@Nullable Contact contact;
  private Vehicle.@Nullable Order order;
  private double foundAt = Double.POSITIVE_INFINITY;
  private double secondsClose;
  private boolean finished;

  Guidance(double side, double laneWidth, double trackingSeconds) {
    super("guidance", 1, POSE, CONTACT, ORDER);
    this.side = side;
    this.laneWidth = laneWidth;
    this.trackingSeconds = trackingSeconds;
  }

  /** The area is swept, or the tracking time is up. */
  boolean isFinished() {
    return finished;
  }

  /** The seconds of tracking in which an echo came from less than 10 m away. */
  double secondsClose() {
    return secondsClose;
  }

  @Override
  protected void output(Outputs outputs) {
    if (order != null) {
      outputs.send(ORDER, order);
    }
  }

  @Override
  protected void step(Inputs inputs) {
    Vehicle.Pose pose = inputs.latest(POSE, NO_POSE);
    boolean heard = false;
    for (Sonar.Contact echo : inputs.all(CONTACT)) {
      contact = echo;
      heard = true;
      foundAt = Math.min(foundAt, now());
    }
    order = contact == null ? search(pose) : track(pose, contact, heard);
  }

  private Vehicle.Order search(Vehicle.Pose pose) {
    if (lane % 2 == 0 ? pose.x() > side : pose.x() < 0) {
      lane++;
      finished = lane * laneWidth >= side;
    }
    double ahead = lane % 2 == 0 ? LOOK_AHEAD_METRES : -LOOK_AHEAD_METRES;
    double heading = Math.atan2((lane + 0.5) * laneWidth - pose.y(), ahead);
    return orderFor(pose, heading, Vehicle.CRUISING_DEPTH, Double.POSITIVE_INFINITY);
  }

  private Vehicle.Order track(Vehicle.Pose pose, Sonar.Contact echo, boolean heard) {
    double north = echo.x() - pose.x();
    double east = echo.y() - pose.y();
    double down = echo.depth() - pose.depth();
    double range = Math.sqrt(north * north + east * east + down * down);
    if (heard && range < CLOSE_METRES) {
      secondsClose += period();
    }
    finished = now() - foundAt >= trackingSeconds;
    return orderFor(pose, Math.atan2(east, north), echo.depth(), range);
  }

  private static Vehicle.Order orderFor(
      Vehicle.Pose pose, double heading, double depth, double range) {
    return new Vehicle.Order(
        heading, depth, Math.abs(Vehicle.wrap(heading - pose.heading())), range);
  }
}
