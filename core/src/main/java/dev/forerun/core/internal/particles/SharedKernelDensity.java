package dev.forerun.core.internal.particles;

import dev.forerun.core.internal.linear.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The density of a kernel with one covariance. Centres are whitened once and cut into compact
 * blocks, so that a block too far from the point to matter is skipped.
 */
final class SharedKernelDensity implements KernelDensity {
  /** What is skipped weighs at most e^-16 of any sum that is trusted. */
  private static final double MARGIN = 16;

  private final NormalKernel kernel;
  private final int dimensions;
  private final double logNormaliser;
  private final double cutoff;
  private final double smallestTrusted;
  private final List<Block> blocks = new ArrayList<>();

  private record Block(double[][] coordinates, double[] weights, double[] low, double[] high) {}

  SharedKernelDensity(NormalKernel kernel, int integers) {
    this.kernel = kernel;
    dimensions = kernel.dimensions();
    logNormaliser = kernel.logNormaliser(0, integers);
    cutoff = Math.min(64, 27 + 1.5 * dimensions);
    smallestTrusted = Math.exp(MARGIN - cutoff);
    double[][] points = new double[kernel.weights().length][];
    Arrays.setAll(points, i -> whiten(kernel.centres(), i * dimensions));
    split(points, IntStream.range(0, points.length).toArray());
  }

  @Override
  public double logDensity(double[] point) {
    double[] white = whiten(point, 0);
    GaussianSum sum = new GaussianSum(kernel.weights().length);
    for (Block block : blocks) {
      if (nearestExponent(block, white) < cutoff) {
        fill(sum.exponents, block, white);
        sum.add(block.weights());
      }
    }
    double total = sum.total();
    if (total >= smallestTrusted) {
      return Math.log(total) - logNormaliser;
    }
    double exact = Double.NEGATIVE_INFINITY;
    for (Block block : blocks) {
      if (-nearestExponent(block, white) > exact - 40) {
        fill(sum.exponents, block, white);
        exact = LogSpace.sum(exact, sum.exactLog(block.weights()));
      }
    }
    return exact - logNormaliser;
  }

  private double nearestExponent(Block block, double[] white) {
    double sum = 0;
    for (int d = 0; d < dimensions; d++) {
      double gap = Math.max(0, Math.max(block.low()[d] - white[d], white[d] - block.high()[d]));
      sum += gap * gap;
    }
    return GaussianSum.unscaled(sum);
  }

  private void fill(double[] exponents, Block block, double[] white) {
    double[][] planes = block.coordinates();
    int done = 2 - dimensions % 2;
    if (done == 1) {
      setSquare(exponents, planes[0], white[0]);
    } else {
      setSquares(exponents, planes[0], white[0], planes[1], white[1]);
    }
    for (int d = done; d < dimensions; d += 2) {
      addSquares(exponents, planes[d], white[d], planes[d + 1], white[d + 1]);
    }
  }

  private static void setSquare(double[] out, double[] xs, double x) {
    for (int i = 0; i < xs.length; i++) {
      double dx = xs[i] - x;
      out[i] = dx * dx;
    }
  }

  private static void setSquares(double[] out, double[] xs, double x, double[] ys, double y) {
    for (int i = 0; i < xs.length; i++) {
      double dx = xs[i] - x;
      double dy = ys[i] - y;
      out[i] = dx * dx + dy * dy;
    }
  }

  private static void addSquares(double[] out, double[] xs, double x, double[] ys, double y) {
    for (int i = 0; i < xs.length; i++) {
      double dx = xs[i] - x;
      double dy = ys[i] - y;
      out[i] += dx * dx + dy * dy;
    }
  }

  /** Measured from the first centre, so that a narrow kernel far from 0 keeps its digits. */
  private double[] whiten(double[] source, int start) {
    double[] offset = new double[dimensions];
    for (int d = 0; d < dimensions; d++) {
      offset[d] = (source[start + d] - kernel.centres()[d]) * GaussianSum.COORDINATE_SCALE;
    }
    return Cholesky.forward(kernel.factors(), 0, offset);
  }

  private void split(double[][] points, int[] members) {
    Block block = gather(points, members);
    if (members.length <= GaussianSum.BLOCK) {
      blocks.add(block);
      return;
    }
    int widest = 0;
    for (int d = 1; d < dimensions; d++) {
      if (block.high()[d] - block.low()[d] > block.high()[widest] - block.low()[widest]) {
        widest = d;
      }
    }
    int half = (members.length / GaussianSum.BLOCK + 1) / 2 * GaussianSum.BLOCK;
    int[] order = OrderStatistics.smallestFirst(block.coordinates()[widest], half);
    Arrays.setAll(order, i -> members[order[i]]);
    split(points, Arrays.copyOfRange(order, 0, half));
    split(points, Arrays.copyOfRange(order, half, order.length));
  }

  private Block gather(double[][] points, int[] members) {
    double[][] coordinates = new double[dimensions][members.length];
    double[] weights = new double[members.length];
    double[] low = points[members[0]].clone();
    double[] high = low.clone();
    for (int i = 0; i < members.length; i++) {
      weights[i] = kernel.weights()[members[i]];
      for (int d = 0; d < dimensions; d++) {
        coordinates[d][i] = points[members[i]][d];
        low[d] = Math.min(low[d], coordinates[d][i]);
        high[d] = Math.max(high[d], coordinates[d][i]);
      }
    }
    return new Block(coordinates, weights, low, high);
  }
}
