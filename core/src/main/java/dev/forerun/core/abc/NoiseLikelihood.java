package dev.forerun.core.abc;

import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The likelihood that a {@link Noise} for each place states. */
record NoiseLikelihood(List<Noise> noises) implements Likelihood {
  /** Null where there is no noise at all. */
  static @Nullable Likelihood of(
      @Nullable Noise common, Map<String, Noise> named, DataLayout layout) {
    if (common == null && named.isEmpty()) {
      return null;
    }
    Map<String, Noise> byOutput = layout.byOutput(named, "noise");
    List<Noise> noises = new ArrayList<>();
    for (DataLayout.Place place : layout.places()) {
      Noise noise = byOutput.getOrDefault(place.output(), common);
      if (noise == null) {
        throw new InputException("'" + place.output() + "' has no noise; give it one");
      }
      noises.add(noise);
    }
    return new NoiseLikelihood(noises);
  }

  @Override
  public double logDensity(int place, double observed, double[] outputs, Parameters parameters) {
    return noises.get(place).logDensity(observed, outputs[place], place, parameters);
  }

  @Override
  public double sample(int place, double[] outputs, Parameters parameters, RandomStream random) {
    return noises.get(place).sample(outputs[place], place, parameters, random);
  }
}
