package dev.forerun.core.lineage.internal.summary;

import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.MediumFidelity;

/** The single numbers of one analysis of one trajectory. Medium fidelity's are NaN without it. */
public record Outcome(
    double time,
    long events,
    long population,
    double probabilityAny,
    double lowerBound,
    double upperBound,
    double approximated,
    double expectedMutants,
    double sampledProbability,
    double sampledError,
    double sampledMutants,
    double sampledMutantsError,
    double periods,
    double timeWithMutants) {

  public static Outcome of(LineageEstimate estimate) {
    LowFidelity low = estimate.lowFidelity();
    var medium = estimate.mediumFidelity();
    return new Outcome(
        estimate.time(),
        estimate.events(),
        estimate.population(),
        low.probabilityAny(),
        low.lowerBound(),
        low.upperBound(),
        low.approximated(),
        low.expectedMutants(),
        medium.map(MediumFidelity::probabilityAny).orElse(Double.NaN),
        medium.map(MediumFidelity::standardError).orElse(Double.NaN),
        medium.map(MediumFidelity::expectedMutants).orElse(Double.NaN),
        medium.map(MediumFidelity::expectedMutantsError).orElse(Double.NaN),
        medium.map(MediumFidelity::expectedPeriods).orElse(Double.NaN),
        medium.map(MediumFidelity::expectedTimeWithMutants).orElse(Double.NaN));
  }
}
