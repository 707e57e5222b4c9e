package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.LineageSettings;

/**
 * {@link LineageSettings} in a form that can travel to another node.
 *
 * @param event the rare event's place in the list that every node holds
 * @param trajectory tells apart the random numbers of a study's trajectories
 * @param oneMutantAt NaN for none
 * @param maxMutants 0 to let the population decide
 */
public record AnalysisPlan(
    int event,
    long initialPopulation,
    int replicates,
    long seed,
    long trajectory,
    double oneMutantAt,
    int maxMutants) {

  public static AnalysisPlan of(LineageSettings settings) {
    return new AnalysisPlan(
        0,
        settings.initialPopulation(),
        settings.replicates(),
        settings.seed(),
        0,
        settings.oneMutantAt().orElse(Double.NaN),
        settings.maxMutants().orElse(0));
  }

  public AnalysisPlan forTrajectory(long index, long population) {
    return new AnalysisPlan(event, population, replicates, seed, index, oneMutantAt, maxMutants);
  }

  public AnalysisPlan forEvent(int index, int replicateCount) {
    return new AnalysisPlan(
        index, initialPopulation, replicateCount, seed, trajectory, oneMutantAt, maxMutants);
  }

  public boolean plantsMutant() {
    return !Double.isNaN(oneMutantAt);
  }
}
