package dev.forerun.samples.vehicle;

import dev.forerun.core.fidelity.Coupled;
import dev.forerun.core.fidelity.Experiment;
import dev.forerun.core.fidelity.MultiFidelity;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.core.model.Parameters;
import dev.forerun.samples.internal.Bounded;
import java.util.Map;

/**
 * A REMUS 100 vehicle searches a square of sea for a target, and then tracks it as it flees. The
 * mission succeeds if the vehicle closes to within 10 m before the tracking time is up.
 */
public final class UnderwaterVehicle implements Scenario {
  /** Slower than the vehicle ever searches, to bound a mission's length. */
  private static final double LEAST_SPEED = 1.3;

  @Override
  public Map<String, Double> parameters() {
    return Map.of(
        "area_side",
        400.0,
        "sonar_range",
        60.0,
        "target_speed",
        1.4,
        "tracking_time",
        150.0,
        "period",
        Dynamics.SIX_DOF.period(),
        "six_dof_steps",
        (double) Dynamics.SIX_DOF.steps(),
        "planar_steps",
        (double) Dynamics.PLANAR.steps());
  }

  @Override
  public Experiment build(Parameters parameters) {
    double side = Bounded.number(parameters, "area_side", 10, 10_000);
    double reach = Bounded.number(parameters, "sonar_range", 10, 1000);
    double trackingTime = Bounded.number(parameters, "tracking_time", 1, 100_000);
    double laneWidth = side / Math.ceil(side / (1.7 * reach));

    Coupled mission = new Coupled("mission");
    MultiFidelity<double[]> vehicle = mission.add(vehicleAt(laneWidth / 2, parameters));
    Target target =
        mission.add(new Target(side, Bounded.number(parameters, "target_speed", 0, 100)));
    Sonar sonar = mission.add(new Sonar(reach));
    Guidance guidance = mission.add(new Guidance(side, laneWidth, trackingTime));
    mission.connect(vehicle, Vehicle.POSE, sonar, Sonar.POSE);
    mission.connect(vehicle, Vehicle.POSE, guidance, Guidance.POSE);
    mission.connect(target, Target.COURSE, sonar, Sonar.TARGET);
    mission.connect(sonar, Sonar.CONTACT, target, Target.PINGED);
    mission.connect(sonar, Sonar.CONTACT, guidance, Guidance.CONTACT);
    mission.connect(guidance, Guidance.ORDER, vehicle, Vehicle.ORDER);

    double longestSweep = side / laneWidth * (side + laneWidth + 50) / LEAST_SPEED;
    return Experiment.of(mission, longestSweep + trackingTime)
        .timeIn("s")
        .stopWhen(guidance::isFinished)
        .measure("success", () -> guidance.secondsClose() > 0 ? 1 : 0)
        .measure("time_on_target", guidance::secondsClose)
        .path(
            "The vehicle's path",
            "east (m)",
            () -> vehicle.state()[Vehicle.Y],
            "north (m)",
            () -> vehicle.state()[Vehicle.X])
        .trace("Speed (m/s)", () -> vehicle.state()[Vehicle.U])
        .trace("Depth (m)", () -> vehicle.state()[Vehicle.Z])
        .trace("Distance to the target (m)", () -> target.distanceFrom(vehicle.state()));
  }

  private static MultiFidelity<double[]> vehicleAt(double east, Parameters parameters) {
    double period = Bounded.number(parameters, "period", 0.01, 1);
    Dynamics sixDof =
        Dynamics.SIX_DOF.stepping(period, Bounded.whole(parameters, "six_dof_steps", 1, 1000));
    Dynamics planar =
        Dynamics.PLANAR.stepping(period, Bounded.whole(parameters, "planar_steps", 1, 1000));
    Dynamics kinematic = Dynamics.KINEMATIC.stepping(period, 1);
    double[] start = Dynamics.trim();
    start[Vehicle.Y] = east;
    Vehicle target = new Vehicle(sixDof, start.clone());
    return MultiFidelity.of("six-dof", target, Vehicle::save, Vehicle::restore)
        .variant("planar", () -> new Vehicle(planar, start.clone()))
        .variant("kinematic", () -> new Vehicle(kinematic, start.clone()))
        .input("range", Vehicle.ORDER, Vehicle.Order::range, Double.POSITIVE_INFINITY)
        .input("turn", Vehicle.ORDER, order -> Math.toDegrees(order.turn()), 0)
        .state("speed", state -> state[Vehicle.U])
        .state("yaw_rate", state -> Math.toDegrees(Math.abs(state[Vehicle.R])))
        .build();
  }
}
