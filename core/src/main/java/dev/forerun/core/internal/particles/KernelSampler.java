package dev.forerun.core.internal.particles;

import dev.forerun.core.model.RandomStream;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/** Draws points from a {@link NormalKernel}. */
public final class KernelSampler {
  private final NormalKernel kernel;
  private final int integers;
  private final int dimensions;
  private final SharedStateDiscreteSampler centres;

  public KernelSampler(NormalKernel kernel, int integers) {
    this.kernel = kernel;
    this.integers = integers;
    dimensions = kernel.dimensions();
    centres = AliasMethodDiscreteSampler.of(RandomStream.of(0).provider(), kernel.weights());
  }

  public double[] draw(RandomStream random) {
    int centre = centres.withUniformRandomProvider(random.provider()).sample();
    double[] factors = kernel.factors();
    int start = kernel.factorStart(centre);
    double[] standard = new double[dimensions];
    double[] point = new double[dimensions];
    for (int row = 0; row < dimensions; row++) {
      int rowStart = start + row * dimensions;
      double step = 0;
      if (row < integers) {
        step = DiscreteNormal.sample(factors[rowStart + row], random);
        standard[row] = step / factors[rowStart + row];
      } else {
        standard[row] = random.nextGaussian();
        for (int column = 0; column <= row; column++) {
          step += factors[rowStart + column] * standard[column];
        }
      }
      point[row] = kernel.centres()[centre * dimensions + row] + step;
    }
    return point;
  }
}
