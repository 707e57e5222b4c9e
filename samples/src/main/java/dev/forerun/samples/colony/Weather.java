package dev.forerun.samples.colony;

import dev.forerun.core.fidelity.Atomic;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;

/** Good and bad spells, which change at random times. */
final class Weather extends Atomic {
  static final Port<Double> FAVOUR = Port.output("favour", Double.class);

  private double next = 1;

  Weather() {
    super("weather", FAVOUR);
  }

  @Override
  protected void start() {
    hold(0);
  }

  @Override
  protected void output(Outputs outputs) {
    outputs.send(FAVOUR, next);
  }

  @Override
  protected void internal() {
    next = Math.exp(0.1 * random().nextGaussian());
    hold(3 * random().nextExponential());
  }
}
