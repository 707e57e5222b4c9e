package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.abc.Transition;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.Covariance;
import dev.forerun.core.internal.particles.NormalKernel;
import dev.forerun.core.internal.particles.OrderStatistics;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The kernels of the transitions. */
final class KernelFit {
  private static final int NEIGHBOUR_POOL = 1000;
  private static final double NEIGHBOUR_SHARE = 0.1;

  private KernelFit() {}

  static NormalKernel around(
      double[][] points, double[] weights, Covariance spread, int integers, Transition transition) {
    int size = spread.mean.length;
    double[] centres = new double[points.length * size];
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(points[i], 0, centres, i * size, size);
    }
    int fewestNeighbours = 10 + 5 * size;
    if (transition.isLocal() && points.length > fewestNeighbours) {
      return new NormalKernel(
          centres,
          weights,
          localFactors(points, spread, integers, fewestNeighbours, transition.scale()));
    }
    double silverman = Math.pow(4 / (spread.ess * (size + 2)), 2.0 / (size + 4));
    return new NormalKernel(
        centres, weights, spread.factor(transition.scale() * silverman, integers));
  }

  /** Two normals at the population's mean, with 2 and 8 times its covariance. */
  static NormalKernel broad(Covariance spread, int integers) {
    double[] centre = spread.mean.clone();
    for (int d = 0; d < integers; d++) {
      centre[d] = Math.rint(centre[d]);
    }
    return new NormalKernel(
        joined(centre, centre),
        new double[] {0.7, 0.3},
        joined(spread.factor(2, integers), spread.factor(8, integers)));
  }

  private static double[] joined(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** Neighbours come from a pool of bounded size, which keeps the fit linear in the population. */
  private static double[] localFactors(
      double[][] points, Covariance whole, int integers, int fewestNeighbours, double scale) {
    int size = whole.mean.length;
    int poolSize = Math.min(points.length, Math.max(NEIGHBOUR_POOL, 4 * fewestNeighbours));
    int neighbours = Math.max(fewestNeighbours, (int) (NEIGHBOUR_SHARE * poolSize));
    double[][] pool = new double[poolSize][];
    Arrays.setAll(pool, i -> points[(int) ((long) i * points.length / poolSize)]);
    double[] units = Arrays.stream(whole.deviations).map(d -> d > 0 ? 1 / d : 0).toArray();
    double[] equal = Vectors.ones(neighbours);
    double[] factors = new double[points.length * size * size];
    double[] gaps = new double[poolSize];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < poolSize; j++) {
        gaps[j] = squaredGap(points[i], pool[j], units);
      }
      int[] nearest = OrderStatistics.smallestFirst(gaps, neighbours);
      double[][] near = new double[neighbours][];
      Arrays.setAll(near, j -> pool[nearest[j]]);
      Covariance local = new Covariance(near, equal, d -> d < integers ? 0 : whole.deviations[d]);
      System.arraycopy(local.factor(scale, integers), 0, factors, i * size * size, size * size);
    }
    return factors;
  }

  private static double squaredGap(double[] a, double[] b, double[] units) {
    double sum = 0;
    for (int d = 0; d < units.length; d++) {
      double gap = (a[d] - b[d]) * units[d];
      sum += gap * gap;
    }
    return sum;
  }
}
