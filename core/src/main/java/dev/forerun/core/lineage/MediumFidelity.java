package dev.forerun.core.lineage;

import java.util.List;

/**
 * What the Monte Carlo replicates say. A mutant period lasts from when the number of mutants leaves
 * 0 until it is back there, or until now.
 *
 * @param standardError of the probability of at least one mutant
 * @param periods how many mutant periods of each length one trajectory is expected to have
 * @param paths a few replicates that had a mutant: some that still do, some that lost them all
 * @param timeline {@code probability_any}, {@code standard_error} and {@code expected_mutants}
 */
public record MediumFidelity(
    double probabilityAny,
    double standardError,
    double expectedMutants,
    double expectedMutantsError,
    double expectedPeriods,
    double expectedTimeWithMutants,
    List<Periods> periods,
    List<Path> paths,
    Timeline timeline) {

  /** The expected numbers of periods with a length from {@code from} up to {@code to}. */
  public record Periods(double from, double to, double ended, double ongoing) {}

  /** One replicate's mutants from its first mutation on, thinned to about a hundred points. */
  public record Path(double[] times, long[] mutants) {}

  /** The mean length of a mutant period, or 0 where there has been none. */
  public double meanPeriod() {
    return expectedPeriods > 0 ? expectedTimeWithMutants / expectedPeriods : 0;
  }
}
