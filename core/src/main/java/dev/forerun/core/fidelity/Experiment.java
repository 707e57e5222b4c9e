package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** One run's model, how long it runs, and what is read from it. */
public final class Experiment {
  /** One coordinate of a trace, and the label of its axis. */
  record Coordinate(String label, DoubleSupplier value) {}

  private final Component model;
  private final double until;
  private final Map<String, DoubleSupplier> measures = new LinkedHashMap<>();
  private final Map<String, List<Coordinate>> traces = new LinkedHashMap<>();
  private BooleanSupplier finished = () -> false;
  private String timeUnit = "";

  private Experiment(Component model, double until) {
    this.model = model;
    this.until = until;
  }

  /** Runs the model up to and including this time. */
  public static Experiment of(Component model, double until) {
    if (!(until > 0 && Double.isFinite(until))) {
      throw new InputException(
          "'%s' is to run until %s; give a finite time above 0".formatted(model.name(), until));
    }
    return new Experiment(model, until);
  }

  /** A result, read when the run ends. The output error is that of its mean over the runs. */
  public Experiment measure(String name, DoubleSupplier value) {
    return add(measures, name, value);
  }

  /** A value to plot against time in the report. It is read in one sample run only. */
  public Experiment trace(String name, DoubleSupplier value) {
    return add(traces, name, List.of(new Coordinate(name, value)));
  }

  /** A position to plot in the plane, likewise, with a label such as "east (m)" for each axis. */
  public Experiment path(
      String name, String xLabel, DoubleSupplier x, String yLabel, DoubleSupplier y) {
    return add(traces, name, List.of(new Coordinate(xLabel, x), new Coordinate(yLabel, y)));
  }

  /** The unit of the model's time, such as "s", for the report's axes. */
  public Experiment timeIn(String unit) {
    timeUnit = unit;
    return this;
  }

  /** Ends the run early. It is asked after every round of events. */
  public Experiment stopWhen(BooleanSupplier condition) {
    finished = condition;
    return this;
  }

  private <V> Experiment add(Map<String, V> named, String name, V value) {
    if (name.isBlank() || named.putIfAbsent(name, value) != null) {
      throw new InputException(
          "'%s' cannot have a measure or trace named '%s'; give each its own name"
              .formatted(model.name(), name));
    }
    return this;
  }

  Component model() {
    return model;
  }

  double until() {
    return until;
  }

  boolean goesOn(Simulator simulator) {
    return simulator.hasEventBy(until) && !finished.getAsBoolean();
  }

  List<String> measureNames() {
    return List.copyOf(measures.keySet());
  }

  double[] measures() {
    if (measures.isEmpty()) {
      throw new InputException(
          "'%s' has no result to compare; add one with Experiment.measure".formatted(model.name()));
    }
    return measures.values().stream().mapToDouble(DoubleSupplier::getAsDouble).toArray();
  }

  String timeUnit() {
    return timeUnit;
  }

  Map<String, List<Coordinate>> traces() {
    return traces;
  }
}
