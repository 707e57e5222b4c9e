package dev.forerun.core.internal.posterior;

import org.jspecify.annotations.Nullable;

/**
 * What a run has spent, over all its starts.
 *
 * @param abandoned simulations that were given up, for their time or for a crash
 * @param setAside those among them that crashed the process that ran them
 */
public record Totals(
    long simulations,
    long screenedOut,
    long failures,
    long abandoned,
    @Nullable String firstFailure,
    double wallSeconds,
    double busySeconds,
    double workerSeconds,
    long setAside) {
  public static final Totals NONE = new Totals(0, 0, 0, 0, null, 0, 0, 0);

  public Totals(
      long simulations,
      long screenedOut,
      long failures,
      long abandoned,
      @Nullable String firstFailure,
      double wallSeconds,
      double busySeconds,
      double workerSeconds) {
    this(
        simulations,
        screenedOut,
        failures,
        abandoned,
        firstFailure,
        wallSeconds,
        busySeconds,
        workerSeconds,
        0);
  }

  public long costlySimulations() {
    return simulations - screenedOut;
  }

  public double utilisation() {
    return workerSeconds > 0 ? Math.min(1, busySeconds / workerSeconds) : 0;
  }
}
