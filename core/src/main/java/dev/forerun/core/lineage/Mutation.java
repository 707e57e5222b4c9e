package dev.forerun.core.lineage;

import dev.forerun.core.model.InputException;

/**
 * A heritable change that is never undone.
 *
 * @param probability that the division of an ordinary cell gives one mutant daughter
 * @param relativeFitness a mutant's division rate over an ordinary cell's
 * @param relativeDeathRate a mutant's death rate over an ordinary cell's
 */
public record Mutation(double probability, double relativeFitness, double relativeDeathRate)
    implements RareEvent {
  private static final double LARGEST_RATIO = 1e6;

  public Mutation {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "the mutation probability is %s; give a probability per division, from 0 to 1"
              .formatted(probability));
    }
    requireRatio(relativeFitness, "relative fitness");
    requireRatio(relativeDeathRate, "relative death rate");
  }

  /** A mutation whose carriers die at the ordinary rate. */
  public Mutation(double probability, double relativeFitness) {
    this(probability, relativeFitness, 1);
  }

  private static void requireRatio(double ratio, String name) {
    if (!(ratio >= 0 && ratio <= LARGEST_RATIO)) {
      throw new InputException(
          "the %s is %s; give a ratio from 0 to 1e6, where 1 is the same as an ordinary cell"
              .formatted(name, ratio));
    }
  }

  @Override
  public double gain(double rare, double population) {
    double ordinary = population - rare;
    double mutant = relativeFitness * rare;
    return probability + (1 - probability) * mutant / (mutant + ordinary);
  }

  @Override
  public double loss(double rare, double population) {
    double ordinary = population - rare;
    double mutant = relativeDeathRate * rare;
    return mutant / (mutant + ordinary);
  }
}
