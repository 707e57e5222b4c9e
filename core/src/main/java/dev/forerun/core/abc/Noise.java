package dev.forerun.core.abc;

import dev.forerun.core.internal.problem.NoiseLaw;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;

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
    NoiseLaw.checked(sd);
    return normal((index, parameters) -> sd);
  }

  static Noise normal(Width sd) {
    return new StandardNoise(NoiseLaw.NORMAL, sd);
  }

  static Noise laplace(double scale) {
    NoiseLaw.checked(scale);
    return laplace((index, parameters) -> scale);
  }

  static Noise laplace(Width scale) {
    return new StandardNoise(NoiseLaw.LAPLACE, scale);
  }

  /** Each output times exp(Z), for Z normal with mean 0 and this deviation. */
  static Noise logNormal(double sigma) {
    NoiseLaw.checked(sigma);
    return logNormal((index, parameters) -> sigma);
  }

  static Noise logNormal(Width sigma) {
    return new StandardNoise(NoiseLaw.LOG_NORMAL, sigma);
  }

  /** Counts whose means are the outputs. A mean of 0 or less can only be observed as 0. */
  static Noise poisson() {
    return new StandardNoise(NoiseLaw.POISSON, (index, parameters) -> 1);
  }
}
