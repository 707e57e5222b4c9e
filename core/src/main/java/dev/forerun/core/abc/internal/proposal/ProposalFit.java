package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.abc.Transition;
import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.internal.particles.Covariance;
import dev.forerun.core.internal.particles.NormalKernel;
import dev.forerun.core.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits the proposal of a generation with this target to a weighted population. */
public record ProposalFit(
    Problem problem,
    int generation,
    Transition transition,
    KernelScale scale,
    AcceptanceRule target,
    @Nullable Screen screen) {
  /** The share of draws spread evenly over the models, so that none dies out by chance. */
  private static final double EVEN_MODEL_SHARE = 0.3;

  /**
   * Of the defensive draws on normal scores, those from the prior, which keep any lost tail in
   * reach.
   */
  private static final double PRIOR_SHARE = 0.25;

  private static final int FEWEST_PARTICLES = 2;

  /** Particles with no positive weight are left out. */
  public Proposal to(List<Particle> particles, double[] weights) {
    int models = problem.models().size();
    double total = Arrays.stream(weights).filter(weight -> weight > 0).sum();
    if (generation == 1 || !(total > 0)) {
      return Proposal.prior(problem, generation, screen);
    }
    List<Proposal.Component> components = new ArrayList<>();
    for (int m = 0; m < models; m++) {
      int model = m;
      int[] own =
          IntStream.range(0, weights.length)
              .filter(i -> weights[i] > 0 && particles.get(i).model() == model)
              .toArray();
      double mass = Arrays.stream(own).mapToDouble(i -> weights[i]).sum();
      double share = (1 - EVEN_MODEL_SHARE) * mass / total + EVEN_MODEL_SHARE / models;
      if (problem.space(model).size() == 0 || own.length < FEWEST_PARTICLES) {
        components.add(new Proposal.Component(model, share, null));
      } else {
        components.addAll(
            components(
                model,
                share,
                Arrays.stream(own).mapToObj(particles::get).toList(),
                Arrays.stream(own).mapToDouble(i -> weights[i] / mass).toArray()));
      }
    }
    return Proposal.of(
        generation, KernelScale.matters(problem) ? scale : KernelScale.VALUES, components, screen);
  }

  private List<Proposal.Component> components(
      int model, double share, List<Particle> particles, double[] weights) {
    KernelSpace space = new KernelSpace(problem.space(model), scale);
    double[][] points = new double[weights.length][];
    Arrays.setAll(points, i -> space.toPoint(particles.get(i).values(), i));
    Covariance spread =
        new Covariance(points, weights, d -> d < space.integers() ? 0 : space.priorSpread(d));
    NormalKernel kernel = KernelFit.around(points, weights, spread, space.integers(), transition);
    NormalKernel broad = KernelFit.broad(spread, space.integers());
    double defensive =
        transition
            .defensiveShare()
            .orElseGet(
                () ->
                    DefensiveShare.choose(
                        space, particles, target, kernel, broad, transition.isLocal()));
    Proposal.Component main = new Proposal.Component(model, share * (1 - defensive), kernel);
    if (defensive > 0 && space.hasScores()) {
      return List.of(
          main,
          new Proposal.Component(model, share * defensive * (1 - PRIOR_SHARE), broad),
          new Proposal.Component(model, share * defensive * PRIOR_SHARE, null));
    }
    return defensive == 0
        ? List.of(main)
        : List.of(main, new Proposal.Component(model, share * defensive, broad));
  }
}
