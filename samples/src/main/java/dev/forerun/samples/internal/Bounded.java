package dev.forerun.samples.internal;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;

/** Reads a sample's parameter, which must lie in a range. */
public final class Bounded {
  private Bounded() {}

  public static double number(Parameters parameters, String name, double low, double high) {
    double value = parameters.get(name);
    if (!(value >= low && value <= high)) {
      throw new InputException(
          "%s is %s; give a number from %s to %s".formatted(name, value, low, high));
    }
    return value;
  }

  public static int whole(Parameters parameters, String name, int low, int high) {
    double value = parameters.get(name);
    if (!(value >= low && value <= high && value == (int) value)) {
      throw new InputException(
          "%s is %s; give a whole number from %s to %s".formatted(name, value, low, high));
    }
    return (int) value;
  }
}
