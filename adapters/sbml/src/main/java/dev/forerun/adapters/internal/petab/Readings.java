package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.petab.PetabRow.Entry;
import dev.forerun.adapters.internal.sbml.equations.Dependencies;
import dev.forerun.adapters.internal.sbml.math.CodeBuilder;
import dev.forerun.adapters.internal.sbml.math.CompiledCode;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The compiled formulas of the observables. They read one array of variables: what a simulation
 * reports, then the placeholders, then the numbers that measurements fill those with.
 */
final class Readings {
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private final Map<Double, Integer> numbers = new LinkedHashMap<>();
  private final Map<String, Integer> blocks = new HashMap<>();
  private final int firstPlaceholder;
  private final int firstNumber;
  private final CompiledCode code;

  /**
   * How one measurement is simulated.
   *
   * @param index its place in the data
   * @param sources the variable for each placeholder
   */
  record Reading(int index, MeasurementRow measurement, int block, int[] sources) {}

  /** A simulation reports these ids first, and then what the measurements need. */
  Readings(List<String> first, List<MeasurementRow> measurements) {
    Map<String, Observable> observables = new LinkedHashMap<>();
    measurements.forEach(one -> observables.put(one.observable().id(), one.observable()));
    List<Entry> overrides = measurements.stream().flatMap(one -> one.overrides().stream()).toList();
    Stream.of(
            first.stream(),
            observables.values().stream().flatMap(one -> one.quantities().stream()),
            overrides.stream().filter(Entry::isId).map(Entry::id))
        .flatMap(ids -> ids)
        .forEach(id -> positions.putIfAbsent(id, positions.size()));
    firstPlaceholder = positions.size();
    firstNumber =
        firstPlaceholder
            + measurements.stream().mapToInt(one -> one.overrides().size()).max().orElse(0);
    overrides.stream()
        .filter(entry -> !entry.isId())
        .forEach(entry -> numbers.putIfAbsent(entry.number(), firstNumber + numbers.size()));
    CodeBuilder builder = new CodeBuilder(0);
    for (Observable observable : observables.values()) {
      List<String> own = observable.placeholders().values().stream().flatMap(List::stream).toList();
      List<Expr> results = List.of(bind(observable.value(), own), bind(observable.width(), own));
      blocks.put(observable.id(), builder.add(Dependencies.asResults(results)));
    }
    code = builder.build();
  }

  /** What a simulation must report, in order. */
  List<String> outputs() {
    return List.copyOf(positions.keySet());
  }

  double[] newVariables() {
    double[] variables = new double[firstNumber + numbers.size()];
    numbers.forEach((number, position) -> variables[position] = number);
    return variables;
  }

  Reading reading(int index, MeasurementRow measurement) {
    int[] sources =
        measurement.overrides().stream()
            .map(entry -> entry.isId() ? positions.get(entry.id()) : numbers.get(entry.number()))
            .mapToInt(Objects::requireNonNull)
            .toArray();
    int block = Objects.requireNonNull(blocks.get(measurement.observable().id()));
    return new Reading(index, measurement, block, sources);
  }

  /** Gives the observable's value and then the width of its noise. */
  void evaluate(Reading reading, double[] variables, double[] results) {
    int[] sources = reading.sources();
    for (int k = 0; k < sources.length; k++) {
      variables[firstPlaceholder + k] = variables[sources[k]];
    }
    code.run(reading.block(), reading.measurement().time(), variables, variables, results);
  }

  private Expr bind(Expr formula, List<String> placeholders) {
    if (formula.op() != Op.NAME) {
      return formula.mapArgs(arg -> bind(arg, placeholders));
    }
    return Expr.slot(
        positions.getOrDefault(
            formula.id(), firstPlaceholder + placeholders.indexOf(formula.id())));
  }
}
