package dev.forerun.core.abc;

import java.util.Locale;

/** What free workers do while a generation waits for its last simulations. */
public enum Scheduling {
  /** One task for each particle, sampling until it is accepted. Free workers wait. */
  STATIC,
  /** All workers sample until the population is accepted, and then wait. */
  DYNAMIC,
  /** They sample the next generation from this generation's own proposal. */
  LOOK_AHEAD_PAST,
  /** They sample the next generation from the first acceptances, which favours fast simulations. */
  LOOK_AHEAD_PRELIMINARY,
  /** They sample later generations from a proposal that also covers unfinished simulations. */
  LOOK_AHEAD;

  public boolean looksAhead() {
    return this != STATIC && this != DYNAMIC;
  }

  /** The spelling in a study file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
