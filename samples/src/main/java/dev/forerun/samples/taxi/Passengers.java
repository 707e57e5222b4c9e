package dev.forerun.samples.taxi;

import dev.forerun.core.fidelity.Atomic;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;

/** Calls between random stops, as a Poisson process whose rate swells to a rush at half time. */
final class Passengers extends Atomic {
  record Call(int from, int to) {}

  static final Port<Call> CALL = Port.output("call", Call.class);

  private static final double SWELL = 0.4;

  private final RoadNetwork roads;
  private final double meanRate;
  private final double dayMinutes;
  private Call next = new Call(0, 0);

  Passengers(RoadNetwork roads, double meanRate, double dayMinutes) {
    super("passengers", CALL);
    this.roads = roads;
    this.meanRate = meanRate;
    this.dayMinutes = dayMinutes;
  }

  @Override
  protected void start() {
    internal();
  }

  @Override
  protected void output(Outputs outputs) {
    outputs.send(CALL, next);
  }

  /** Thins a process at the peak rate. */
  @Override
  protected void internal() {
    double wait = 0;
    do {
      wait += random().nextExponential() / (meanRate * (1 + SWELL));
    } while ((1 + SWELL) * random().nextDouble() > relativeRate(now() + wait));
    next = new Call(roads.randomStop(random()), roads.randomStop(random()));
    hold(wait);
  }

  private double relativeRate(double time) {
    return 1 - SWELL * Math.cos(2 * Math.PI * time / dayMinutes);
  }
}
