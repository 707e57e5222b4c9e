package dev.forerun.core.abc;

import dev.forerun.core.internal.problem.NoiseLaw;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;

/** A noise of one of the built-in laws. */
record StandardNoise(NoiseLaw law, Noise.Width width) implements Noise {
  @Override
  public double logDensity(double observed, double output, int index, Parameters parameters) {
    if (!law.canGive(observed)) {
      throw new InputException(
          (law == NoiseLaw.POISSON
                  ? "Poisson noise needs whole counts"
                  : "log-normal noise needs values above 0")
              + ", but observed value "
              + (index + 1)
              + " is "
              + observed);
    }
    return law.logDensity(observed, output, width.of(index, parameters));
  }

  @Override
  public double sample(double output, int index, Parameters parameters, RandomStream random) {
    return law.sample(output, NoiseLaw.checked(width.of(index, parameters)), random);
  }
}
