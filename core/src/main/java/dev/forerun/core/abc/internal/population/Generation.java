package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Intervals;
import dev.forerun.core.internal.problem.Problem;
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

  /** With the intervals of its particles among its figures. */
  public Generation described(Problem problem) {
    GenerationFigures full = figures.with(Intervals.of(problem, draws()));
    return new Generation(full, target, particles, weights, schedule, nextScaling);
  }

  public Draws draws() {
    return new Draws(
        particles.stream().mapToInt(Particle::model).toArray(),
        particles.stream().map(Particle::values).toArray(double[][]::new),
        weights,
        particles.stream().mapToDouble(Particle::distance).toArray(),
        particles.stream().map(Particle::statistics).toArray(double[][]::new));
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
}
