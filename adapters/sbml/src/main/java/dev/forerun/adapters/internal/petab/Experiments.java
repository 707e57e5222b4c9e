package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.petab.ConditionedModel.Start;
import dev.forerun.adapters.internal.petab.MeasurementRow.Experiment;
import dev.forerun.adapters.internal.petab.Readings.Reading;
import dev.forerun.adapters.internal.sbml.CompiledModel;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One model of a PEtab problem, compiled, with all that is measured of it. Threads may share it.
 */
public final class Experiments {
  private static final double[] AT_REST = {Double.POSITIVE_INFINITY};

  private final SbmlModel model;
  private final List<String> inputs;
  private final List<String> estimated;
  private final Readings readings;
  private final CompiledModel compiled;
  private final List<PlannedRun> runs = new ArrayList<>();

  /**
   * One simulation.
   *
   * @param after the earlier planned whose steady state it starts from, or -1
   * @param readings for each of the times; null where only the steady state is wanted
   */
  private record PlannedRun(
      String label, Start start, int after, double[] times, Reading @Nullable [][] readings) {}

  /** Hears of each simulation before it runs. The arrays are used again. */
  @FunctionalInterface
  public interface Listener {
    void starts(double[] inputs, double[] times);
  }

  /** The measurements have the places from {@code first} on in the data. */
  Experiments(
      SbmlModel sbml,
      ConditionedModel conditioned,
      Map<String, ConditionRow> conditions,
      List<MeasurementRow> measurements,
      int first,
      Settings settings) {
    model = sbml.with(conditioned.definition());
    inputs = conditioned.inputs();
    estimated = conditioned.estimated();
    readings = new Readings(conditioned.carried(), measurements);
    Map<Experiment, TreeMap<Double, List<Reading>>> byExperiment = new LinkedHashMap<>();
    for (int i = 0; i < measurements.size(); i++) {
      MeasurementRow one = measurements.get(i);
      byExperiment
          .computeIfAbsent(one.experiment(), key -> new TreeMap<>())
          .computeIfAbsent(one.time(), key -> new ArrayList<>())
          .add(readings.reading(first + i, one));
    }
    BiFunction<String, Boolean, Start> start =
        (id, later) -> conditioned.start(Objects.requireNonNull(conditions.get(id)), later);
    Map<String, Integer> steadyStates = new HashMap<>(Map.of("", -1));
    byExperiment.forEach(
        (experiment, byTime) -> {
          String before = experiment.before();
          if (steadyStates.putIfAbsent(before, runs.size()) == null) {
            String label = "the pre-equilibration under " + before;
            runs.add(new PlannedRun(label, start.apply(before, false), -1, AT_REST, null));
          }
          runs.add(
              new PlannedRun(
                  "the condition " + experiment,
                  start.apply(experiment.condition(), !before.isEmpty()),
                  steadyStates.getOrDefault(before, -1),
                  byTime.keySet().stream().mapToDouble(time -> time).toArray(),
                  byTime.values().stream()
                      .map(all -> all.toArray(Reading[]::new))
                      .toArray(Reading[][]::new)));
        });
    compiled = model.compile(settings, inputs, readings.outputs());
  }

  /** The model as it is simulated, with the {@link #inputs} that set a condition. */
  public SbmlModel model() {
    return model;
  }

  public List<String> inputs() {
    return inputs;
  }

  List<String> warnings() {
    return compiled.warnings();
  }

  public Runner newRunner(Settings solver, Listener listener) {
    return new Runner(solver, listener);
  }

  /** Simulates every experiment, on one thread. */
  public final class Runner {
    private final SbmlSimulator simulator;
    private final SbmlSimulator.Rows rows = this::measure;
    private final Listener listener;
    private final double[] estimates = new double[estimated.size()];
    private final double[] given = new double[inputs.size()];
    private final double[] variables = readings.newVariables();
    private final double[] results = new double[2];
    private final double[][] steadyStates = new double[runs.size()][];
    private double[] outputs = {};
    private int current;

    private Runner(Settings solver, Listener listener) {
      simulator = compiled.newSimulator(solver);
      this.listener = listener;
      Arrays.setAll(
          steadyStates,
          c ->
              new double
                  [runs.get(c).readings() == null ? runs.get(c).start().carriedTo().length : 0]);
    }

    /** Fills these measurements' places: values in the first half, widths in the second. */
    public void run(Parameters parameters, RandomStream random, double[] into) {
      outputs = into;
      for (int i = 0; i < estimates.length; i++) {
        estimates[i] = parameters.get(estimated.get(i));
      }
      for (current = 0; current < runs.size(); current++) {
        PlannedRun planned = runs.get(current);
        fill(planned);
        listener.starts(given, planned.times());
        try {
          simulator.run(given, planned.times(), random, rows, FiringListener.NONE);
        } catch (RunFailedException e) {
          throw new RunFailedException("in " + planned.label() + ", " + e.getMessage(), e);
        }
      }
    }

    private void fill(PlannedRun planned) {
      Start start = planned.start();
      System.arraycopy(start.inputs(), 0, given, 0, given.length);
      System.arraycopy(estimates, 0, given, 0, estimates.length);
      for (int k = 0; k < start.copies().length; k += 2) {
        given[start.copies()[k]] = estimates[start.copies()[k + 1]];
      }
      for (int k = 0; k < start.carriedTo().length; k++) {
        if (start.carriedTo()[k] >= 0) {
          given[start.carriedTo()[k]] = steadyStates[planned.after()][k];
        }
      }
    }

    private void measure(int row, double[] reported) {
      Reading[][] all = runs.get(current).readings();
      if (all == null) {
        System.arraycopy(reported, 0, steadyStates[current], 0, steadyStates[current].length);
        return;
      }
      System.arraycopy(reported, 0, variables, 0, reported.length);
      for (Reading reading : all[row]) {
        readings.evaluate(reading, variables, results);
        if (!Double.isFinite(results[0]) || !Double.isFinite(results[1]) || results[1] <= 0) {
          throw unusable(reading.measurement());
        }
        outputs[reading.index()] = results[0];
        outputs[outputs.length / 2 + reading.index()] = results[1];
      }
    }

    private RunFailedException unusable(MeasurementRow measurement) {
      String id = measurement.observable().id();
      return new RunFailedException(
          "at time %s, %s"
              .formatted(
                  Numbers.exact(measurement.time()),
                  Double.isFinite(results[0])
                      ? "the noiseFormula of " + id + " gives " + results[1] + ", which is no width"
                      : "the observableFormula of " + id + " gives " + results[0]));
    }
  }
}
