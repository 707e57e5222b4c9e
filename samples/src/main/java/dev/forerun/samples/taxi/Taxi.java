package dev.forerun.samples.taxi;

import dev.forerun.core.fidelity.Atomic;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;
import java.util.function.ToDoubleFunction;

/** Drives the leg it is given, and reports its arrival. Its variants differ in the time advance. */
final class Taxi extends Atomic {
  /**
   * @param distance along the straight line, in the map's units
   * @param estimate the minutes that this distance takes at the city's mean pace in free flow
   * @param traffic as it is when the leg begins
   */
  record Leg(int taxi, int from, int to, double distance, double estimate, Traffic.State traffic) {}

  static final Port<Leg> DRIVE = Port.input("drive", Leg.class);
  static final Port<Leg> ARRIVED = Port.output("arrived", Leg.class);

  private final ToDoubleFunction<Leg> minutesOf;
  private Leg leg = new Leg(0, 0, 0, 0, 0, Traffic.FREE_FLOW);

  Taxi(int number, ToDoubleFunction<Leg> minutesOf) {
    super("taxi-" + number, DRIVE, ARRIVED);
    this.minutesOf = minutesOf;
  }

  Leg save() {
    return leg;
  }

  void restore(Leg saved) {
    leg = saved;
  }

  @Override
  protected void external(double elapsed, Inputs inputs) {
    leg = inputs.latest(DRIVE, leg);
    hold(minutesOf.applyAsDouble(leg));
  }

  @Override
  protected void output(Outputs outputs) {
    outputs.send(ARRIVED, leg);
  }
}
