package dev.forerun.core.abc;

/**
 * Reduces a model's outputs, and the observed data alike, to the numbers that are compared. One
 * instance serves all workers, so it must be safe to call from many threads.
 */
@FunctionalInterface
public interface SummaryStatistics {
  double[] of(double[] outputs);
}
