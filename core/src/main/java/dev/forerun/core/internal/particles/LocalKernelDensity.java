package dev.forerun.core.internal.particles;

import dev.forerun.core.internal.linear.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The density of a kernel in which each centre has its own covariance. */
final class LocalKernelDensity implements KernelDensity {
  private final int dimensions;
  private final int centres;
  private final double logScale;
  private final List<Block> blocks = new ArrayList<>();

  /** One array for each coordinate and for each entry of the inverse factors' lower triangle. */
  private record Block(double[][] coordinates, double[][] inverses, double[] weights) {}

  LocalKernelDensity(NormalKernel kernel, int integers) {
    dimensions = kernel.dimensions();
    centres = kernel.weights().length;
    double[] heights = new double[centres];
    double total = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < centres; i++) {
      heights[i] = Math.log(kernel.weights()[i]) - kernel.logNormaliser(i, integers);
      total = LogSpace.sum(total, heights[i]);
    }
    logScale = total;
    for (int from = 0; from < centres; from += GaussianSum.BLOCK) {
      blocks.add(gather(kernel, heights, from, Math.min(GaussianSum.BLOCK, centres - from)));
    }
  }

  private Block gather(NormalKernel kernel, double[] heights, int from, int count) {
    double[][] coordinates = new double[dimensions][count];
    double[][] inverses = new double[entry(dimensions, 0)][count];
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      weights[i] = Math.exp(heights[from + i] - logScale);
      for (int column = 0; column < dimensions; column++) {
        coordinates[column][i] = kernel.centres()[(from + i) * dimensions + column];
        double[] unit = new double[dimensions];
        unit[column] = GaussianSum.COORDINATE_SCALE;
        double[] inverse = Cholesky.forward(kernel.factors(), kernel.factorStart(from + i), unit);
        for (int row = column; row < dimensions; row++) {
          inverses[entry(row, column)][i] = inverse[row];
        }
      }
    }
    return new Block(coordinates, inverses, weights);
  }

  private static int entry(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  @Override
  public double logDensity(double[] point) {
    GaussianSum sum = new GaussianSum(centres);
    double[] scratch = new double[sum.exponents.length];
    for (Block block : blocks) {
      fill(sum.exponents, scratch, block, point);
      sum.add(block.weights());
    }
    double total = sum.total();
    if (total >= GaussianSum.SMALLEST_TRUSTED) {
      return Math.log(total) + logScale;
    }
    double exact = Double.NEGATIVE_INFINITY;
    for (Block block : blocks) {
      fill(sum.exponents, scratch, block, point);
      exact = LogSpace.sum(exact, sum.exactLog(block.weights()));
    }
    return exact + logScale;
  }

  private void fill(double[] exponents, double[] white, Block block, double[] point) {
    Arrays.fill(exponents, 0);
    for (int row = 0; row < dimensions; row++) {
      Arrays.fill(white, 0);
      for (int column = 0; column <= row; column++) {
        addProduct(
            white,
            block.inverses()[entry(row, column)],
            block.coordinates()[column],
            point[column]);
      }
      for (int i = 0; i < white.length; i++) {
        exponents[i] += white[i] * white[i];
      }
    }
  }

  private static void addProduct(double[] out, double[] factors, double[] xs, double x) {
    for (int i = 0; i < xs.length; i++) {
      out[i] += factors[i] * (xs[i] - x);
    }
  }
}
