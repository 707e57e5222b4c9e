package dev.forerun.samples.spheroid;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;

/**
 * The spheroid's parameters.
 *
 * @param divisionRate divisions a day of a well-fed cell at the rim
 * @param divisionDepth micrometres of tissue that cut the chance of pushing through to 1/e
 * @param initialRadius micrometres
 * @param restingFraction the share of the first cells that never divide
 * @param uptakeRate the share of its nutrient that living tissue takes up in a second
 * @param nutrientThreshold the level, with the medium at 1, at which division slows to half
 * @param necrosisRate deaths a day of a starving cell
 */
record Traits(
    double divisionRate,
    double divisionDepth,
    double initialRadius,
    double restingFraction,
    double uptakeRate,
    double nutrientThreshold,
    double necrosisRate) {

  static Traits of(Parameters parameters) {
    return new Traits(
        within(parameters, "division_rate", 100),
        within(parameters, "division_depth", 10_000),
        within(parameters, "initial_radius", 1000),
        within(parameters, "resting_fraction", 1),
        within(parameters, "uptake_rate", 1000),
        within(parameters, "nutrient_threshold", 1),
        within(parameters, "necrosis_rate", 1000));
  }

  private static double within(Parameters parameters, String name, int most) {
    double value = parameters.get(name);
    if (!(value >= 0 && value <= most)) {
      throw new InputException(
          name + " is " + value + "; give it a prior that stays between 0 and " + most);
    }
    return value;
  }
}
