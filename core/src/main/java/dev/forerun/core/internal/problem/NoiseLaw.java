package dev.forerun.core.internal.problem;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * How a measurement scatters about a model's output. On a logarithmic scale the output is the
 * median, the width is that of the logarithm, and the density is still that of the measurement.
 */
public enum NoiseLaw {
  NORMAL(0),
  LAPLACE(0),
  LOG_NORMAL(1),
  LOG_LAPLACE(1),
  LOG10_NORMAL(Math.log(10)),
  LOG10_LAPLACE(Math.log(10)),
  /** Counts, with no width. A mean of 0 or less can only be observed as 0. */
  POISSON(0);

  private static final double LARGEST_POISSON_MEAN = 1e9;

  /** The natural logarithm of the scale's base; 0 on the linear scale. */
  private final double logBase;

  NoiseLaw(double logBase) {
    this.logBase = logBase;
  }

  public boolean isLogarithmic() {
    return logBase > 0;
  }

  private boolean isNormal() {
    return this == NORMAL || this == LOG_NORMAL || this == LOG10_NORMAL;
  }

  /** Whether any output could be measured as this value. */
  public boolean canGive(double observed) {
    return this == POISSON
        ? observed >= 0 && observed == Math.rint(observed)
        : observed > 0 || !isLogarithmic();
  }

  /** The measurement's distance from the output in widths, on this law's scale. */
  public double residual(double observed, double output, double width) {
    if (this == POISSON) {
      return (observed - output) / Math.sqrt(output);
    }
    return isLogarithmic()
        ? (Math.log(observed) - Math.log(output)) / (logBase * width)
        : (observed - output) / width;
  }

  public double logDensity(double observed, double output, double width) {
    if (this == POISSON) {
      if (output <= 0) {
        return observed == 0 ? 0 : Double.NEGATIVE_INFINITY;
      }
      return observed * Math.log(output) - output - Gamma.logGamma(observed + 1);
    }
    checked(width);
    if (isLogarithmic() && (output <= 0 || observed <= 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    double z = residual(observed, output, width);
    double unit = isLogarithmic() ? width * logBase * observed : width;
    return isNormal()
        ? -0.5 * z * z - Math.log(unit * Math.sqrt(2 * Math.PI))
        : -Math.abs(z) - Math.log(2 * unit);
  }

  /** A measurement of the output. The width may be 0. */
  public double sample(double output, double width, RandomStream random) {
    if (this == POISSON) {
      if (output > LARGEST_POISSON_MEAN) {
        return Math.rint(random.nextGaussian(output, Math.sqrt(output)));
      }
      return output > 0 ? PoissonSampler.of(random.provider(), output).sample() : 0;
    }
    double step =
        isNormal()
            ? random.nextGaussian()
            : (random.nextBoolean() ? 1 : -1) * random.nextExponential();
    return isLogarithmic() ? output * Math.exp(logBase * width * step) : output + width * step;
  }

  /** The width, if a density can have it. */
  public static double checked(double width) {
    if (!(width > 0 && Double.isFinite(width))) {
      throw new InputException("the width of the noise must be above 0, not " + width);
    }
    return width;
  }
}
