package dev.forerun.core.internal.posterior;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.Arrays;

/** How heavy the tail of importance weights is (Vehtari et al. 2024). */
final class ParetoTail {
  private static final int FEWEST = 15;

  private ParetoTail() {}

  /**
   * The shape k of a generalised Pareto law, fitted to the largest weights as by Zhang and Stephens
   * (2009). Above 0.5 the weights have no variance. It is 0 where they have no tail to fit.
   */
  static double shape(double[] weights) {
    double[] sorted = weights.clone();
    Arrays.sort(sorted);
    int count = (int) Math.min(sorted.length / 5.0, 3 * Math.sqrt(sorted.length));
    if (count < FEWEST) {
      return 0;
    }
    double cut = sorted[sorted.length - count - 1];
    double[] excess =
        Arrays.stream(sorted, sorted.length - count, sorted.length)
            .map(weight -> weight - cut)
            .toArray();
    double quartile = excess[count / 4];
    if (!(quartile > 1e-9 * cut)) {
      return 0;
    }
    double[] grid = new double[30 + (int) Math.sqrt(count)];
    Arrays.setAll(
        grid,
        j -> 1 / excess[count - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / (3 * quartile));
    double[] logs = new double[grid.length];
    for (int j = 0; j < grid.length; j++) {
      double shape = shapeAt(grid[j], excess);
      logs[j] = count * (Math.log(-grid[j] / shape) - shape - 1);
    }
    return shapeAt(new WeightedSample(grid, LogSpace.weights(logs)).mean(), excess);
  }

  private static double shapeAt(double theta, double[] excess) {
    return Arrays.stream(excess).map(x -> Math.log1p(-theta * x)).average().orElseThrow();
  }
}
