package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.Status;

/** Where a running inference stands. */
public final class InferenceProgress {
  private final Status status;

  /** For Forerun's own modules; not part of the API. */
  public InferenceProgress(Status status) {
    this.status = status;
  }

  /** The oldest open generation, from 1; 0 while calibrating from the prior. */
  public int generation() {
    return status.generation();
  }

  /** The generation's threshold, or its temperature under a noise model. */
  public double threshold() {
    return status.target().level();
  }

  public int accepted() {
    return status.accepted();
  }

  public int population() {
    return status.target().size();
  }

  public double acceptanceRate() {
    return status.acceptanceRate();
  }

  /** In the whole run so far. */
  public long simulations() {
    return status.totals().simulations();
  }

  public int busyWorkers() {
    return status.busyWorkers();
  }

  public int workers() {
    return status.workers();
  }

  /** An estimate for the whole run where its end is known, else for this generation; or NaN. */
  public double secondsLeft() {
    return status.secondsLeft();
  }

  /** One line for a progress display. */
  @Override
  public String toString() {
    return status.describe();
  }
}
