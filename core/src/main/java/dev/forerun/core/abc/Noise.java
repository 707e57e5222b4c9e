package dev.forerun.core.abc;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import org.apache.commons.math3.special.Gamma;

/** Independent measurement noise on each of a model's outputs, for inference with no threshold. */
public interface Noise {
  /** The log density of an observation, given the noise-free output with this index. */
  double logDensity(double observed, double output, int index, Parameters parameters);

  /** An observation of the output with this index. */
  double sample(double output, int index, Parameters parameters, RandomStream random);

  /** The width of the noise, which may differ between outputs or be a parameter itself. */
  @FunctionalInterface
  interface Width {
    double of(int index, Parameters parameters);
  }

  static Noise normal(double sd) {
    positive(sd);
    return normal((index, parameters) -> sd);
  }

  static Noise normal(Width sd) {
    return new Noise() {
      @Override
      public double logDensity(double observed, double output, int index, Parameters parameters) {
        double width = positive(sd.of(index, parameters));
        double z = (observed - output) / width;
        return -0.5 * z * z - Math.log(width * Math.sqrt(2 * Math.PI));
      }

      @Override
      public double sample(double output, int index, Parameters parameters, RandomStream random) {
        return random.nextGaussian(output, positive(sd.of(index, parameters)));
      }
    };
  }

  static Noise laplace(double scale) {
    positive(scale);
    return laplace((index, parameters) -> scale);
  }

  static Noise laplace(Width scale) {
    return new Noise() {
      @Override
      public double logDensity(double observed, double output, int index, Parameters parameters) {
        double width = positive(scale.of(index, parameters));
        return -Math.abs(observed - output) / width - Math.log(2 * width);
      }

      @Override
      public double sample(double output, int index, Parameters parameters, RandomStream random) {
        double step = (random.nextBoolean() ? 1 : -1) * random.nextExponential();
        return output + positive(scale.of(index, parameters)) * step;
      }
    };
  }

  /** Counts whose means are the outputs. A mean of 0 or less can only be observed as 0. */
  static Noise poisson() {
    return new Noise() {
      @Override
      public double logDensity(double observed, double output, int index, Parameters parameters) {
        if (observed < 0 || observed != Math.rint(observed)) {
          throw new InputException(
              "Poisson noise needs whole counts, but observed value "
                  + (index + 1)
                  + " is "
                  + observed);
        }
        if (output <= 0) {
          return observed == 0 ? 0 : Double.NEGATIVE_INFINITY;
        }
        return observed * Math.log(output) - output - Gamma.logGamma(observed + 1);
      }

      @Override
      public double sample(double output, int index, Parameters parameters, RandomStream random) {
        return output <= 0 ? 0 : Distribution.poisson(output).sample(random);
      }
    };
  }

  private static double positive(double width) {
    if (!(width > 0 && Double.isFinite(width))) {
      throw new InputException("the width of the noise must be above 0, not " + width);
    }
    return width;
  }
}
