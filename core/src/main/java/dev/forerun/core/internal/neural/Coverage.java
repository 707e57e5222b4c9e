package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.neural.likelihood.LearnedLikelihood;
import dev.forerun.core.internal.neural.likelihood.SimulatedData;
import dev.forerun.core.internal.particles.LogSpace;
import java.util.Arrays;
import java.util.List;

/**
 * A calibration that needs no further fit. Take the held-out simulations' parameters as the prior:
 * then the posterior for one of their data sets is those parameters, weighted by its likelihood. If
 * the learned likelihood is right, the true one has a uniform rank in it.
 *
 * @param inside for each parameter, how often the central 90% interval held the truth
 * @param offsets for each parameter, the mean rank less a half, in standard errors
 */
public record Coverage(int count, double[] inside, double[] offsets) {
  public static final double NOMINAL = 0.9;

  private static final int GROUP = 200;

  /** The simulations must not have failed, and must lie where the likelihood was learned. */
  static Coverage of(LearnedLikelihood likelihood, List<SimulatedData> heldOut, int parameters) {
    int count = heldOut.size();
    Coverage coverage = new Coverage(count, new double[parameters], new double[parameters]);
    int groups = (count + GROUP - 1) / GROUP;
    for (int group = 0; group < groups; group++) {
      List<SimulatedData> some =
          heldOut.subList(group * count / groups, (group + 1) * count / groups);
      List<double[]> values = some.stream().map(SimulatedData::values).toList();
      for (SimulatedData truth : some) {
        coverage.add(truth.values(), values, likelihood.ofSuccesses(truth.data()).apply(values));
      }
    }
    return coverage;
  }

  /** The truth has weight of its own, so its rank is a stretch, and counts by its overlap. */
  private void add(double[] truth, List<double[]> values, double[] logs) {
    double[] weights = LogSpace.weights(logs);
    double total = Arrays.stream(weights).sum();
    for (int i = 0; i < truth.length; i++) {
      double low = 0;
      double high = 0;
      for (int k = 0; k < weights.length; k++) {
        low += values.get(k)[i] < truth[i] ? weights[k] / total : 0;
        high += values.get(k)[i] <= truth[i] ? weights[k] / total : 0;
      }
      high = Math.max(high, low + 1e-9);
      double overlap = Math.min(high, (1 + NOMINAL) / 2) - Math.max(low, (1 - NOMINAL) / 2);
      inside[i] += Math.max(0, overlap) / (high - low) / count;
      offsets[i] += ((low + high) / 2 - 0.5) * Math.sqrt(12.0 / count);
    }
  }

  /** Over all the parameters; NaN with no simulation. */
  public double mean() {
    return count == 0 ? Double.NaN : Arrays.stream(inside).average().orElseThrow();
  }
}
