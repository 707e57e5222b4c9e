package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.InferenceProgress;

/** The scheduler's status as the API shows it. */
public final class ProgressView implements InferenceProgress {
  private final Status status;

  public ProgressView(Status status) {
    this.status = status;
  }

  @Override
  public int generation() {
    return status.generation();
  }

  @Override
  public double threshold() {
    return status.target().level();
  }

  @Override
  public int accepted() {
    return status.accepted();
  }

  @Override
  public int population() {
    return status.target().size();
  }

  @Override
  public double acceptanceRate() {
    return status.acceptanceRate();
  }

  @Override
  public long simulations() {
    return status.totals().simulations();
  }

  @Override
  public int busyWorkers() {
    return status.busyWorkers();
  }

  @Override
  public int workers() {
    return status.workers();
  }

  @Override
  public double secondsLeft() {
    return status.secondsLeft();
  }

  @Override
  public String toString() {
    return status.describe();
  }
}
