package dev.forerun.core.fidelity;

import dev.forerun.core.model.Parameters;
import java.util.Map;

/**
 * A user's simulation. It is asked for a new model for every run, from several threads at once, so
 * it holds only what never changes, such as a road map.
 */
@FunctionalInterface
public interface Scenario {
  /** Makes the model. Randomness belongs in the components, which each have their own stream. */
  Experiment build(Parameters parameters);

  /** The parameters that a study may set, with their defaults. */
  default Map<String, Double> parameters() {
    return Map.of();
  }
}
