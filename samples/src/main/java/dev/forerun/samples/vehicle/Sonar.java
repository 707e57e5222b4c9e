package dev.forerun.samples.vehicle;

import dev.forerun.core.fidelity.DiscreteTime;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;
import org.jspecify.annotations.Nullable;

/** A forward-looking sonar. It pings once a second and reports an echo a second later. */
final class Sonar extends DiscreteTime {
  /** Where the echo puts the target. The bearing is from north. */
  record Contact(double x, double y, double depth, double bearing) {}

  static final Port<Vehicle.Pose> POSE = Port.input("pose", Vehicle.Pose.class);
  static final Port<Target.Course> TARGET = Port.input("target", Target.Course.class);
  static final Port<Contact> CONTACT = Port.output("contact", Contact.class);

  private static final double HALF_BEAM = Math.toRadians(60);
  private static final double BEARING_NOISE = Math.toRadians(2);
  private static final double DETECTION_PROBABILITY = 0.9;
  private static final Vehicle.Pose NO_POSE = new Vehicle.Pose(0, 0, 0, 0);
  private static final Target.Course OUT_OF_REACH =
      new Target.Course(0, Double.POSITIVE_INFINITY, 0, 0, 0, 0);

  private final double reach;
  private @Nullable Contact echo;

  Sonar(double reach) {
    super("sonar", 1, POSE, TARGET, CONTACT);
    this.reach = reach;
  }

  @Override
  protected void output(Outputs outputs) {
    if (echo != null) {
      outputs.send(CONTACT, echo);
    }
  }

  @Override
  protected void step(Inputs inputs) {
    // Drawn at every ping, used or not, so that runs at different fidelities stay in step.
    boolean heard = random().nextDouble() < DETECTION_PROBABILITY;
    double noise = BEARING_NOISE * random().nextGaussian();
    Vehicle.Pose pose = inputs.latest(POSE, NO_POSE);
    Target.Course target = inputs.latest(TARGET, OUT_OF_REACH);
    double north = target.xAt(now()) - pose.x();
    double east = target.yAt(now()) - pose.y();
    double range = Math.sqrt(north * north + east * east);
    echo = null;
    if (heard && range <= reach) {
      double bearing = Math.atan2(east, north) + noise;
      if (Math.abs(Vehicle.wrap(bearing - pose.heading())) <= HALF_BEAM) {
        double x = pose.x() + range * Math.cos(bearing);
        echo = new Contact(x, pose.y() + range * Math.sin(bearing), target.depth(), bearing);
      }
    }
  }
}
