package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.StopReason;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The limits of a run, whichever comes first. An unset limit holds a value that is never met. */
public record StopRules(
    int generations,
    double threshold,
    double acceptanceRate,
    long simulations,
    double wallSeconds) {
  private static final int DEFAULT_GENERATIONS = 10;
  private static final StopRules NONE = afterGenerations(Integer.MAX_VALUE);

  static StopRules afterGenerations(int count) {
    return new StopRules(
        count, Double.NEGATIVE_INFINITY, 0, Long.MAX_VALUE, Double.POSITIVE_INFINITY);
  }

  public StopRules orDefault() {
    return equals(NONE) ? afterGenerations(DEFAULT_GENERATIONS) : this;
  }

  /** Completes when this much wall time has passed; never, if that is infinite. */
  public static CompletableFuture<StopReason> timer(double seconds) {
    CompletableFuture<StopReason> stop = new CompletableFuture<>();
    return Double.isInfinite(seconds)
        ? stop
        : stop.completeOnTimeout(
            StopReason.WALL_TIME, (long) (1000 * seconds), TimeUnit.MILLISECONDS);
  }
}
