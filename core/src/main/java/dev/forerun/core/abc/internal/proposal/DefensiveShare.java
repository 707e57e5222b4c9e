package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.internal.particles.KernelDensity;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.NormalKernel;
import dev.forerun.core.internal.particles.Resampling;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses how many draws go to the broad kernel. A narrow kernel alone can lose a posterior's wide
 * tail within a few generations while the effective sample size still looks healthy.
 *
 * <p>The simulations needed for each effective sample are proportional to the posterior mean of
 * prior / proposal, and the acceptance rate to that of its inverse; their product is N / ESS. Both
 * are estimated at the particles that the next target would keep, each with its own part of the
 * kernel left out.
 */
final class DefensiveShare {
  private static final double[] CHOICES = {0.15, 0.25, 0.35, 0.5, 0.65, 0.8};
  private static final int PROBES = 300;

  /** A smaller share closes generations sooner, so it wins while it is nearly as good. */
  private static final double TOLERANCE = Math.log(1.1);

  /** A larger one is worth this much more where the weights would otherwise be uneven. */
  private static final double TOLERANCE_FOR_EVEN_WEIGHTS = Math.log(1.5);

  private static final double WANTED_ESS_SHARE = 0.75;

  private DefensiveShare() {}

  /** {@code evenWeights} is for a local kernel, which hugs the population and has thin tails. */
  static double choose(
      KernelSpace space,
      List<Particle> particles,
      AcceptanceRule target,
      NormalKernel kernel,
      NormalKernel broad,
      boolean evenWeights) {
    double[] kept = new double[particles.size()];
    Arrays.setAll(kept, i -> isRuledOut(particles.get(i), target) ? 0 : kernel.weights()[i]);
    KernelDensity narrowDensity = KernelDensity.of(kernel, space.integers());
    KernelDensity broadDensity = KernelDensity.of(broad, space.integers());
    double[] costs = new double[CHOICES.length];
    Arrays.fill(costs, Double.NEGATIVE_INFINITY);
    double[] acceptances = costs.clone();
    int probes = 0;
    for (int i : Resampling.systematic(kept, PROBES, 0.5)) {
      double[] values = particles.get(i).values();
      double[] point = space.toPoint(values, i);
      double narrow = withoutOwn(narrowDensity.logDensity(point), kernel, i, space.integers());
      double wide = broadDensity.logDensity(point);
      double prior = space.logPrior(values, point);
      probes += Double.isFinite(prior) ? 1 : 0;
      for (int c = 0; c < costs.length && Double.isFinite(prior); c++) {
        double mixed = LogSpace.sum(Math.log1p(-CHOICES[c]) + narrow, Math.log(CHOICES[c]) + wide);
        costs[c] = LogSpace.sum(costs[c], prior - mixed);
        acceptances[c] = LogSpace.sum(acceptances[c], mixed - prior);
      }
    }
    double best = Arrays.stream(costs).min().orElseThrow();
    int choice = 0;
    while (costs[choice] > best + TOLERANCE) {
      choice++;
    }
    while (evenWeights
        && choice + 1 < CHOICES.length
        && costs[choice + 1] <= best + TOLERANCE_FOR_EVEN_WEIGHTS
        && probes * probes / Math.exp(costs[choice] + acceptances[choice]) < WANTED_ESS_SHARE) {
      choice++;
    }
    return CHOICES[choice];
  }

  private static boolean isRuledOut(Particle particle, AcceptanceRule target) {
    return target.temperature() == 0 && particle.distance() > target.threshold();
  }

  private static double withoutOwn(
      double logDensity, NormalKernel kernel, int centre, int integers) {
    double own = Math.log(kernel.weights()[centre]) - kernel.logNormaliser(centre, integers);
    return logDensity + Math.log(Math.max(0, 1 - Math.exp(own - logDensity)));
  }
}
