package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.sbml.CompiledModel;
import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.fit.Measures.Measure;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.internal.matching.MeasuringModel;
import dev.forerun.core.internal.problem.DataLayout.Place;
import dev.forerun.core.internal.problem.NoiseLaw;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulates an SBML model and measures it as the data were measured. */
final class FittedModel implements MeasuringModel {
  /** A solver may leave a species that has run out this far below 0. */
  private static final double ROUNDING = 1e-6;

  /** How one output is measured. */
  record Gauge(Measure value, @Nullable NoiseLaw noise, Measure width) {
    Stream<String> variables() {
      return Stream.concat(value.variables().stream(), width.variables().stream());
    }
  }

  /**
   * What all workers' models share.
   *
   * @param outputs the ids that the compiled model reports
   * @param own the values that only the study's formulas use
   * @param compiler the model with these inputs
   */
  record Recipe(
      Map<String, Gauge> gauges,
      List<String> outputs,
      List<String> own,
      Map<String, Double> fixed,
      Function<List<String>, CompiledModel> compiler) {
    List<String> inputs(List<String> given) {
      return Stream.concat(given.stream(), fixed.keySet().stream())
          .distinct()
          .filter(name -> !own.contains(name))
          .toList();
    }
  }

  private final Recipe recipe;
  private final IdentityHashMap<List<Place>, CompiledExperiment> experiments =
      new IdentityHashMap<>();
  private final Map<List<String>, SbmlSimulator> simulators = new HashMap<>();
  private double[] lastTimes = {};
  private List<Place> grid = List.of();

  FittedModel(Recipe recipe) {
    this.recipe = recipe;
  }

  static boolean isWidth(double width) {
    return width >= 0 && Double.isFinite(width);
  }

  @Override
  public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random) {
    if (times.length == 0) {
      throw new InputException("an SBML model needs the times at which to report; give some");
    }
    List<String> names = List.copyOf(recipe.gauges().keySet());
    if (!Arrays.equals(times, lastTimes)) {
      experiments.remove(grid);
      lastTimes = times.clone();
      grid =
          names.stream()
              .flatMap(name -> Arrays.stream(times).mapToObj(time -> new Place(name, time, "")))
              .toList();
    }
    double[] flat = measure(parameters, grid, random);
    double[][] values = new double[names.size()][];
    Arrays.setAll(values, i -> Arrays.copyOfRange(flat, i * times.length, (i + 1) * times.length));
    int[][] shapes = new int[names.size()][];
    Arrays.fill(shapes, new int[] {times.length});
    return ModelOutputs.of(names, values, shapes);
  }

  @Override
  public double[] measure(Parameters parameters, List<Place> places, RandomStream random) {
    CompiledExperiment experiment = experiments.get(places);
    if (experiment == null || !experiment.given.equals(parameters.names())) {
      experiment = new CompiledExperiment(places, parameters.names());
      experiments.put(places, experiment);
    }
    return experiment.run(parameters, random);
  }

  /** One condition's simulation, and what is read off it at each time. */
  private final class CompiledExperiment {
    private final List<String> given;
    private final SbmlSimulator simulator;
    private final int size;
    private final double[] times;
    private final List<List<Reading>> readingsByRow = new ArrayList<>();
    private final Values inputs;
    private final Values own;

    /** The model's outputs, then the study's own values, then the time. */
    private final double[] variables;

    CompiledExperiment(List<Place> places, List<String> given) {
      this.given = given;
      size = places.size();
      List<String> set = recipe.inputs(given);
      simulator =
          simulators.computeIfAbsent(set, key -> recipe.compiler().apply(key).newSimulator());
      inputs = new Values(set, given, recipe.fixed());
      own = new Values(recipe.own(), given, recipe.fixed());
      times = places.stream().mapToDouble(Place::time).distinct().sorted().toArray();
      List<String> names =
          Stream.of(recipe.outputs(), recipe.own(), List.of("time")).flatMap(List::stream).toList();
      variables = new double[names.size()];
      Arrays.stream(times).forEach(time -> readingsByRow.add(new ArrayList<>()));
      Map<Measure, Bound> bound = new HashMap<>();
      Function<Measure, Bound> bind =
          measure -> bound.computeIfAbsent(measure, m -> new Bound(m, names));
      for (int i = 0; i < size; i++) {
        Gauge gauge = Objects.requireNonNull(recipe.gauges().get(places.get(i).output()));
        readingsByRow
            .get(Arrays.binarySearch(times, places.get(i).time()))
            .add(
                new Reading(
                    i, bind.apply(gauge.value()), gauge.noise(), bind.apply(gauge.width())));
      }
    }

    double[] run(Parameters parameters, RandomStream random) {
      System.arraycopy(
          own.of(parameters), 0, variables, recipe.outputs().size(), recipe.own().size());
      double[] measured = new double[size];
      SbmlSimulator.Rows rows =
          (row, outputs) -> {
            System.arraycopy(outputs, 0, variables, 0, outputs.length);
            variables[variables.length - 1] = times[row];
            for (Reading reading : readingsByRow.get(row)) {
              measured[reading.position()] = reading.take(variables, random);
            }
          };
      simulator.run(inputs.of(parameters), times, random, rows, FiringListener.NONE);
      return measured;
    }
  }

  /** Values by name, each from a simulation's parameters or else fixed. */
  private static final class Values {
    private final int[] places;
    private final double[] values;

    Values(List<String> names, List<String> given, Map<String, Double> fixed) {
      places = names.stream().mapToInt(given::indexOf).toArray();
      values = names.stream().mapToDouble(name -> fixed.getOrDefault(name, Double.NaN)).toArray();
    }

    double[] of(Parameters parameters) {
      for (int i = 0; i < places.length; i++) {
        values[i] = places[i] < 0 ? values[i] : parameters.get(places[i]);
      }
      return values;
    }
  }

  private record Reading(int position, Bound value, @Nullable NoiseLaw noise, Bound width) {
    /** The value as it might be measured, or NaN where there is no such distribution. */
    double take(double[] variables, RandomStream random) {
      double exact = value.evaluate(variables);
      if (noise == null) {
        return exact;
      }
      double size = width.evaluate(variables);
      boolean exists = isWidth(size) && (noise != NoiseLaw.POISSON || exact > -ROUNDING);
      return exists ? noise.sample(exact, size, random) : Double.NaN;
    }
  }

  /** A formula that knows where its variables are. */
  private static final class Bound {
    private final Formula formula;
    private final int[] positions;
    private final double[] arguments;

    Bound(Measure measure, List<String> names) {
      formula = measure.formula();
      positions = measure.variables().stream().mapToInt(names::indexOf).toArray();
      arguments = new double[positions.length];
    }

    double evaluate(double[] variables) {
      for (int i = 0; i < positions.length; i++) {
        arguments[i] = variables[positions[i]];
      }
      return formula.evaluate(arguments);
    }
  }
}
