package dev.forerun.core.lineage;

import dev.forerun.core.lineage.internal.limits.Limits;
import dev.forerun.core.model.InputException;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What to analyse in one trajectory. Each {@code with} method gives a changed copy. */
public final class LineageSettings {
  private static final int MOST_REPLICATES = 10_000_000;
  private static final int LARGEST_CAP = 10_000_000;

  private final RareEvent event;
  private final long initialPopulation;
  private final int replicates;
  private final long seed;
  private final OptionalDouble oneMutantAt;
  private final OptionalInt maxMutants;

  private LineageSettings(
      RareEvent event,
      long initialPopulation,
      int replicates,
      long seed,
      OptionalDouble oneMutantAt,
      OptionalInt maxMutants) {
    this.event = event;
    this.initialPopulation = initialPopulation;
    this.replicates = replicates;
    this.seed = seed;
    this.oneMutantAt = oneMutantAt;
    this.maxMutants = maxMutants;
  }

  /** Low fidelity alone, for a population that starts with this many cells, none of them rare. */
  public static LineageSettings of(long initialPopulation, RareEvent event) {
    Limits.requirePopulation(initialPopulation);
    return new LineageSettings(
        event, initialPopulation, 0, 1, OptionalDouble.empty(), OptionalInt.empty());
  }

  /** Adds medium fidelity with this many replicates; 0 leaves it out. */
  public LineageSettings withReplicates(int count) {
    if (count < 0 || count > MOST_REPLICATES) {
      throw new InputException(
          "there are %s replicates; give from 0 (low fidelity alone) to %s"
              .formatted(count, MOST_REPLICATES));
    }
    return new LineageSettings(event, initialPopulation, count, seed, oneMutantAt, maxMutants);
  }

  public LineageSettings withSeed(long value) {
    return new LineageSettings(
        event, initialPopulation, replicates, value, oneMutantAt, maxMutants);
  }

  /** No mutant before this time, and exactly one once the rows up to it are done. */
  public LineageSettings withOneMutantAt(double time) {
    Limits.requireTime(time);
    return new LineageSettings(
        event, initialPopulation, replicates, seed, OptionalDouble.of(time), maxMutants);
  }

  /**
   * The most mutants that low fidelity follows one by one. Left unset, there is no cap until the
   * population passes {@value Limits#EXACT_POPULATION}, and one of {@value Limits#LARGE_CAP} after.
   */
  public LineageSettings withMaxMutants(int cap) {
    if (cap < 2 || cap > LARGEST_CAP) {
      throw new InputException(
          "the cap on mutants is %s; give from 2 to %s".formatted(cap, LARGEST_CAP));
    }
    return new LineageSettings(
        event, initialPopulation, replicates, seed, oneMutantAt, OptionalInt.of(cap));
  }

  public RareEvent event() {
    return event;
  }

  public long initialPopulation() {
    return initialPopulation;
  }

  public int replicates() {
    return replicates;
  }

  public long seed() {
    return seed;
  }

  public OptionalDouble oneMutantAt() {
    return oneMutantAt;
  }

  public OptionalInt maxMutants() {
    return maxMutants;
  }
}
