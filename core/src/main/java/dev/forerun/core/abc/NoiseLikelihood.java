package dev.forerun.core.abc;

import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;

/** The likelihood that a {@link Noise} states. */
record NoiseLikelihood(Noise noise) implements Likelihood {
  @Override
  public double logDensity(int place, double observed, double[] outputs, Parameters parameters) {
    return noise.logDensity(observed, outputs[place], place, parameters);
  }

  @Override
  public double sample(int place, double[] outputs, Parameters parameters, RandomStream random) {
    return noise.sample(outputs[place], place, parameters, random);
  }
}
