package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;

/**
 * A named, typed way in or out of a component. Ports are values, usually constants, so the variants
 * of a model share them.
 */
public record Port<T>(String name, Class<T> type, boolean isInput) {
  public Port {
    if (type.isPrimitive()) {
      throw new InputException(
          "the port '%s' has the primitive type %s; use its wrapper, such as Double.class"
              .formatted(name, type));
    }
  }

  public static <T> Port<T> input(String name, Class<T> type) {
    return new Port<>(name, type, true);
  }

  public static <T> Port<T> output(String name, Class<T> type) {
    return new Port<>(name, type, false);
  }

  @Override
  public String toString() {
    return "%s '%s' (%s)".formatted(isInput ? "input" : "output", name, type.getSimpleName());
  }
}
