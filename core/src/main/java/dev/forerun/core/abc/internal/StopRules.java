package dev.forerun.core.abc.internal;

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
}
