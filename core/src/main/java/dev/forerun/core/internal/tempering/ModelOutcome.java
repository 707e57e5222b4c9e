package dev.forerun.core.internal.tempering;

import dev.forerun.core.internal.mixture.MixtureFit;
import dev.forerun.core.internal.smc.LogEstimate;
import dev.forerun.core.internal.smc.Mixing;
import dev.forerun.core.internal.smc.Particles;
import java.util.Arrays;

/**
 * Where one model stands.
 *
 * @param evidence of the likelihood at its present power
 * @param best the parameters with the highest likelihood met so far
 * @param noise the standard deviation of the log likelihood between repeats; NaN until measured
 * @param drift how far the last sample moved a mean, in deviations, beyond chance
 * @param missedMode whether the search found a weighty peak that the particles did not reach
 * @param predictions the outputs of evenly spaced particles
 */
public record ModelOutcome(
    int model,
    Particles particles,
    Mixing mixing,
    LogEstimate evidence,
    double[] best,
    double bestLogLikelihood,
    double noise,
    double drift,
    boolean missedMode,
    double[][] predictions) {

  /** For each coordinate, the deviation between the groups' means over that between particles. */
  public double[] disagreement() {
    double[] deviations = MixtureFit.deviations(particles.points());
    double[][] means = new double[Particles.GROUPS][deviations.length];
    for (int i = 0; i < particles.size(); i++) {
      for (int j = 0; j < deviations.length; j++) {
        means[particles.group(i)][j] +=
            particles.points()[i][j] * Particles.GROUPS / particles.size();
      }
    }
    double[] between = MixtureFit.deviations(means);
    Arrays.setAll(
        between,
        j -> between[j] / deviations[j] * Math.sqrt(Particles.GROUPS / (Particles.GROUPS - 1.0)));
    return between;
  }

  /** From the chains' correlation, unless the groups show that to be too hopeful. */
  public double ess() {
    double byGroups =
        Particles.GROUPS / Arrays.stream(disagreement()).map(x -> x * x).average().orElse(1);
    double byChains = particles.size() * particles.efficiency();
    return byGroups < byChains / 2.5 ? byGroups : byChains;
  }
}
