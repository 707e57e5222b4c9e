package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.GenerationFigures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A closed generation.
 *
 * @param weights summing to 1
 * @param nextScaling fitted to this generation's simulations, for an adaptive distance
 */
public record Generation(
    GenerationFigures figures,
    AcceptanceRule target,
    List<Particle> particles,
    double[] weights,
    Schedule schedule,
    @Nullable Scaling nextScaling) {

  public int number() {
    return figures.number();
  }

  /** One parameter's values, given its place in each model; -1 leaves a model out. */
  public WeightedSample sampleOf(int[] columnByModel) {
    int[] chosen =
        IntStream.range(0, weights.length)
            .filter(i -> columnByModel[particles.get(i).model()] >= 0)
            .toArray();
    return new WeightedSample(
        Arrays.stream(chosen)
            .mapToObj(particles::get)
            .mapToDouble(particle -> particle.values()[columnByModel[particle.model()]])
            .toArray(),
        Arrays.stream(chosen).mapToDouble(i -> weights[i]).toArray());
  }

  public WeightedSample sampleOf(int models, int model, int parameter) {
    int[] columns = new int[models];
    Arrays.setAll(columns, m -> m == model ? parameter : -1);
    return sampleOf(columns);
  }

  /** To the last bit, in values, weights and distances. */
  public boolean hasSameParticles(Generation other) {
    return Arrays.equals(weights, other.weights)
        && IntStream.range(0, weights.length)
            .allMatch(
                i ->
                    Arrays.equals(particles.get(i).values(), other.particles.get(i).values())
                        && particles.get(i).distance() == other.particles.get(i).distance());
  }

  public double[] modelShares(int models) {
    double[] shares = new double[models];
    for (int i = 0; i < weights.length; i++) {
      shares[particles.get(i).model()] += weights[i];
    }
    return shares;
  }
}
