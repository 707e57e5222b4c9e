package dev.forerun.core.lineage;

import dev.forerun.core.lineage.internal.limits.Sightings;
import java.util.List;

/**
 * What the Markov chain says of the number of mutants now.
 *
 * @param probabilityAny of at least one mutant
 * @param lowerBound on that probability, allowing for the cap and for what was dropped as
 *     negligible
 * @param distribution the probability of 0, 1, 2, ... mutants, as far as any is left or to the cap
 * @param beyondCap the rest of the distribution, in rising order; empty unless the cap was passed
 * @param approximated the probability that has been beyond the cap at any time; while it is 0,
 *     every figure is exact
 * @param timeline {@code population}, {@code probability_any}, {@code expected_mutants}, and the
 *     probability of each range of counts: {@code 0}, {@code 1}, ... {@code 10-19}, ...
 */
public record LowFidelity(
    double probabilityAny,
    double lowerBound,
    double upperBound,
    double expectedMutants,
    double[] distribution,
    List<Lump> beyondCap,
    double approximated,
    Timeline timeline) {

  /** The probability of a range of counts, and their mean. */
  public record Lump(double mutants, double probability) {}

  /**
   * How many runs of the high-fidelity model would show a mutant in at least one, with this
   * confidence. Infinite where no mutant is possible.
   */
  public double runsToSeeOne(double confidence) {
    return Sightings.runsToSeeOne(probabilityAny, confidence);
  }
}
