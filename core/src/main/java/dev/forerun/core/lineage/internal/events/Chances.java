package dev.forerun.core.lineage.internal.events;

import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.model.InputException;

/** Asks a {@link RareEvent}, which may be a user's, only what it promises to answer. */
public final class Chances {
  private Chances() {}

  /** The probability that this event changes the number of rare cells. */
  public static double of(RareEvent event, boolean division, double rare, double population) {
    if (rare >= population) {
      return 1;
    }
    double chance = division ? event.gain(rare, population) : event.loss(rare, population);
    if (!(chance >= 0 && chance <= 1) || (rare == 0 && !division && chance > 0)) {
      throw refusal(division, rare, population, chance);
    }
    return chance;
  }

  private static InputException refusal(
      boolean division, double rare, double population, double chance) {
    return new InputException(
        ("the rare event's %s is %s for %s rare cells among %s; it must be a probability,"
                + " and a loss must be 0 where there is no rare cell")
            .formatted(division ? "gain" : "loss", chance, rare, population));
  }
}
