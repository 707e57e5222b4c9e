package dev.forerun.samples.colony;

import dev.forerun.core.fidelity.DiscreteTime;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Port;

/** Cells that each divide or die in every generation, with poorer chances when crowded. */
class Colony extends DiscreteTime {
  static final Port<Double> FAVOUR = Port.input("favour", Double.class);

  private final double growth;
  long cells = 3;

  Colony(double growth) {
    super("colony", 1, FAVOUR);
    this.growth = growth;
  }

  @Override
  protected void step(Inputs inputs) {
    double crowding = 1 + (double) cells / 50_000;
    cells = 2 * dividing(Math.min(1, growth * inputs.latest(FAVOUR, 1.0) / crowding / 2));
  }

  long dividing(double chance) {
    long count = 0;
    for (long cell = 0; cell < cells; cell++) {
      count += random().nextDouble() < chance ? 1 : 0;
    }
    return count;
  }

  /** The cheap variant ignores chance, which matters only while the cells are few. */
  static final class MeanField extends Colony {
    MeanField(double growth) {
      super(growth);
    }

    @Override
    long dividing(double chance) {
      return Math.round((double) cells * chance);
    }
  }
}
