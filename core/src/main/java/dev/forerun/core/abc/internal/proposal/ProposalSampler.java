package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.internal.particles.KernelDensity;
import dev.forerun.core.internal.particles.KernelSampler;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.NormalKernel;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws from a {@link Proposal} and evaluates it. Safe to share between threads. */
public final class ProposalSampler {
  private final Problem problem;
  private final List<Proposal.Component> components;
  private final @Nullable KernelSampler[] samplers;
  private final List<KernelSpace> spaces;

  /** For each model, those of its components that have a kernel, in order. */
  private final List<List<KernelDensity>> densities;

  private final @Nullable Screen screen;

  /** A model and its parameters. Outside the prior's support it is rejected unsimulated. */
  public record Draw(int model, double[] values, boolean inSupport) {}

  public ProposalSampler(Problem problem, Proposal proposal) {
    this.problem = problem;
    components = proposal.components();
    screen = proposal.screen();
    samplers = new KernelSampler[components.size()];
    spaces =
        problem.models().stream()
            .map(model -> new KernelSpace(model.space(), proposal.scale()))
            .toList();
    densities = spaces.stream().<List<KernelDensity>>map(unused -> new ArrayList<>()).toList();
    for (int c = 0; c < samplers.length; c++) {
      NormalKernel kernel = components.get(c).kernel();
      if (kernel != null) {
        int integers = problem.space(components.get(c).model()).integers();
        samplers[c] = new KernelSampler(kernel, integers);
        densities.get(components.get(c).model()).add(KernelDensity.of(kernel, integers));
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
    double[] values = spaces.get(model).toValues(sampler.draw(random));
    return new Draw(model, values, space.logPrior(values) > Double.NEGATIVE_INFINITY);
  }

  /** log(proposal / prior). The ratio stays finite where a prior's density does not. */
  public double logRatio(int model, double[] values) {
    double[] ratios = spaces.get(model).logRatios(densities.get(model), values);
    double total = Double.NEGATIVE_INFINITY;
    int kernel = 0;
    for (Proposal.Component component : components) {
      if (component.model() == model) {
        double ratio = component.kernel() == null ? 0 : ratios[kernel++];
        total = LogSpace.sum(total, Math.log(component.share()) + ratio);
      }
    }
    return total - Math.log(problem.models().get(model).priorProbability());
  }
}
