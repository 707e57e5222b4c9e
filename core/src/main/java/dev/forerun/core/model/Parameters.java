package dev.forerun.core.model;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The named values that one simulation runs with. */
public final class Parameters {
  private final List<String> names;
  private final double[] values;

  public Parameters(List<String> names, double[] values) {
    if (names.size() != values.length) {
      throw new InputException(names.size() + " names for " + values.length + " values");
    }
    this.names = List.copyOf(names);
    this.values = values.clone();
  }

  public static Parameters of(Map<String, Double> values) {
    return new Parameters(
        List.copyOf(values.keySet()),
        values.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  public List<String> names() {
    return names;
  }

  public double get(int index) {
    return values[index];
  }

  public double get(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InputException(
          "the model needs the parameter '" + name + "', but there are priors only for " + names);
    }
    return values[index];
  }

  public double getOrDefault(String name, double fallback) {
    int index = names.indexOf(name);
    return index < 0 ? fallback : values[index];
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < values.length; i++) {
      text.add(names.get(i) + " = " + values[i]);
    }
    return text.toString();
  }
}
