package dev.forerun.core.lineage.internal.limits;

import dev.forerun.core.model.InputException;

/** What it would take to see the event by running the high-fidelity model again and again. */
public final class Sightings {
  private Sightings() {}

  public static double runsToSeeOne(double probability, double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw new InputException("the confidence is " + confidence + "; give one between 0 and 1");
    }
    return probability <= 0
        ? Double.POSITIVE_INFINITY
        : Math.max(1, Math.ceil(Math.log1p(-confidence) / Math.log1p(-probability)));
  }

  /** The runs whose share with a mutant has this standard error, relative to the probability. */
  public static double runsForRelativeError(double probability, double relativeError) {
    return Math.max(
        1, Math.ceil((1 - probability) / (probability * relativeError * relativeError)));
  }
}
