package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.internal.particles.KernelDensity;
import dev.forerun.core.internal.particles.KernelSampler;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.NormalKernel;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws from a {@link Proposal} and evaluates it. Safe to share between threads. */
public final class ProposalSampler {
  private final Problem problem;
  private final List<Proposal.Component> components;
  private final @Nullable KernelSampler[] samplers;
  private final @Nullable KernelDensity[] densities;
  private final @Nullable Screen screen;

  /** A model and its parameters. Outside the prior's support it is rejected unsimulated. */
  public record Draw(int model, double[] values, boolean inSupport) {}

  public ProposalSampler(Problem problem, Proposal proposal) {
    this.problem = problem;
    components = proposal.components();
    screen = proposal.screen();
    samplers = new KernelSampler[components.size()];
    densities = new KernelDensity[components.size()];
    for (int c = 0; c < samplers.length; c++) {
      NormalKernel kernel = components.get(c).kernel();
      if (kernel != null) {
        int integers = problem.space(components.get(c).model()).integers();
        samplers[c] = new KernelSampler(kernel, integers);
        densities[c] = KernelDensity.of(kernel, integers);
      }
    }
  }

  public @Nullable Screen screen() {
    return screen;
  }

  public Draw draw(RandomStream random) {
    int c = 0;
    double remaining = random.nextDouble() - components.get(0).share();
    while (remaining >= 0 && c + 1 < samplers.length) {
      remaining -= components.get(++c).share();
    }
    int model = components.get(c).model();
    ParameterSpace space = problem.space(model);
    KernelSampler sampler = samplers[c];
    if (sampler == null) {
      return new Draw(model, space.sample(random), true);
    }
    double[] values = space.toValues(sampler.draw(random));
    return new Draw(model, values, space.logPrior(values) > Double.NEGATIVE_INFINITY);
  }

  /** log(proposal / prior). The ratio stays finite where a prior's density does not. */
  public double logRatio(int model, double[] values) {
    ParameterSpace space = problem.space(model);
    double[] point = space.toCoordinates(values);
    double logPrior = space.logPrior(values);
    double total = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < densities.length; c++) {
      if (components.get(c).model() == model) {
        KernelDensity density = densities[c];
        // A prior's sampler can round onto an edge at which its density is given as 0.
        double ratio =
            density == null
                ? 0
                : logPrior == Double.NEGATIVE_INFINITY
                    ? Double.NEGATIVE_INFINITY
                    : density.logDensity(point) - logPrior;
        total = LogSpace.sum(total, Math.log(components.get(c).share()) + ratio);
      }
    }
    return total - Math.log(problem.models().get(model).priorProbability());
  }
}
