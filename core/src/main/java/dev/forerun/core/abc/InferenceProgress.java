package dev.forerun.core.abc;

/** Where a running inference stands. */
public interface InferenceProgress {
  /** The oldest open generation, from 1; 0 while calibrating from the prior. */
  int generation();

  /** The generation's threshold, or its temperature under a noise model. */
  double threshold();

  int accepted();

  int population();

  double acceptanceRate();

  /** In the whole run so far. */
  long simulations();

  int busyWorkers();

  int workers();

  /** An estimate for the whole run where its end is known, else for this generation; or NaN. */
  double secondsLeft();

  /** One line for a progress display. */
  @Override
  String toString();
}
