package dev.forerun.core.lineage;

import java.util.Optional;

/**
 * Both analyses of a trajectory, at the same point in it.
 *
 * @param time of the last row, or negative infinity before the first
 * @param events the divisions and deaths analysed
 * @param mediumFidelity empty where no replicates were asked for
 */
public record LineageEstimate(
    double time,
    long events,
    long population,
    LowFidelity lowFidelity,
    Optional<MediumFidelity> mediumFidelity) {

  /** The probability of at least one mutant, by low fidelity, which has no sampling error. */
  public double probabilityAny() {
    return lowFidelity.probabilityAny();
  }

  public double expectedMutants() {
    return lowFidelity.expectedMutants();
  }
}
