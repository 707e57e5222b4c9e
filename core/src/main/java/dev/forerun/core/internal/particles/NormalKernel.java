package dev.forerun.core.internal.particles;

/**
 * A mixture of normals over a model's coordinates, discrete along its integer ones.
 *
 * @param centres one after another
 * @param weights summing to 1
 * @param factors lower-triangular Cholesky factors, row by row: one for all centres, or one each
 */
public record NormalKernel(double[] centres, double[] weights, double[] factors) {
  public int dimensions() {
    return centres.length / weights.length;
  }

  boolean sharesFactor() {
    return factors.length == dimensions() * dimensions();
  }

  public int factorStart(int centre) {
    return sharesFactor() ? 0 : centre * dimensions() * dimensions();
  }

  /** The log of the sum and integral of exp(-|L^-1 x|^2 / 2), for one centre's factor L. */
  public double logNormaliser(int centre, int integers) {
    double total = 0;
    for (int row = 0, size = dimensions(); row < size; row++) {
      double width = factors[factorStart(centre) + row * size + row];
      total +=
          row < integers
              ? DiscreteNormal.logNormaliser(width)
              : Math.log(width * Math.sqrt(2 * Math.PI));
    }
    return total;
  }
}
