package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.fit.Measures.Measure;
import dev.forerun.adapters.internal.sbml.fit.ObservedColumns.Column;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulates an SBML model and measures it as the observed table was measured. */
final class FittedModel implements Model {
  record Cell(Column column, double time) {}

  /**
   * What a simulation takes and gives.
   *
   * @param priors the first inputs of the compiled model
   * @param fixed the values of the rest
   * @param ownPriors those that only formulas of the study use
   */
  record Plan(
      List<String> priors,
      List<Double> fixed,
      List<String> outputs,
      List<String> ownPriors,
      List<Cell> cells) {}

  private final SbmlSimulator simulator;
  private final Plan plan;
  private final double[] times;
  private final double[] inputs;
  private final List<List<Reading>> readingsByRow = new ArrayList<>();

  /** The model's outputs, then the study's own priors, then the time. */
  private final double[] variables;

  FittedModel(SbmlSimulator simulator, Plan plan) {
    this.simulator = simulator;
    this.plan = plan;
    times = plan.cells().stream().mapToDouble(Cell::time).distinct().sorted().toArray();
    inputs =
        Stream.concat(plan.priors().stream().map(prior -> 0.0), plan.fixed().stream())
            .mapToDouble(x -> x)
            .toArray();
    List<String> names =
        Stream.of(plan.outputs(), plan.ownPriors(), List.of("time")).flatMap(List::stream).toList();
    variables = new double[names.size()];
    Stream.generate(() -> new ArrayList<Reading>()).limit(times.length).forEach(readingsByRow::add);
    Map<Measure, Bound> bound = new HashMap<>();
    Function<Measure, Bound> bind =
        measure -> bound.computeIfAbsent(measure, m -> new Bound(m, names));
    for (int i = 0; i < plan.cells().size(); i++) {
      Cell cell = plan.cells().get(i);
      Noise noise = cell.column().noise();
      Bound size = noise.size().isEmpty() ? null : bind.apply(noise.size().get(0));
      Reading reading = new Reading(i, bind.apply(cell.column().measure()), noise, size);
      readingsByRow.get(Arrays.binarySearch(times, cell.time())).add(reading);
    }
  }

  @Override
  public double[] simulate(Parameters parameters, RandomStream random) {
    for (int i = 0; i < plan.priors().size(); i++) {
      inputs[i] = parameters.get(plan.priors().get(i));
    }
    for (int i = 0; i < plan.ownPriors().size(); i++) {
      variables[plan.outputs().size() + i] = parameters.get(plan.ownPriors().get(i));
    }
    double[] measured = new double[plan.cells().size()];
    SbmlSimulator.Rows rows = (row, outputs) -> measure(row, outputs, measured, random);
    simulator.run(inputs, times, random, rows, FiringListener.NONE);
    return measured;
  }

  private void measure(int row, double[] outputs, double[] into, RandomStream random) {
    System.arraycopy(outputs, 0, variables, 0, outputs.length);
    variables[variables.length - 1] = times[row];
    for (Reading reading : readingsByRow.get(row)) {
      double size = reading.size() == null ? 0 : reading.size().evaluate(variables);
      into[reading.position()] =
          reading.noise().apply(reading.value().evaluate(variables), size, random);
    }
  }

  private record Reading(int position, Bound value, Noise noise, @Nullable Bound size) {}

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
