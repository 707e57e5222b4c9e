package dev.forerun.samples.lineage;

import dev.forerun.core.lineage.RareEvent;

/** A rare event other than mutation: cells that turn dormant, the more often the more crowded. */
public final class Persistence implements RareEvent {
  @Override
  public double gain(double dormant, double population) {
    return 1e-6 * population / (population + 1000); // Dormant cells do not divide.
  }

  @Override
  public double loss(double dormant, double population) {
    return 0.01 * dormant / (0.01 * dormant + population - dormant); // They seldom die.
  }
}
