package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.sbml.CompiledModel;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.fit.Measures.Measure;
import dev.forerun.adapters.internal.sbml.fit.ObservedColumns.Column;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An SBML model set against an observed table: the model for inference, and what it must match. */
public final class SbmlFit {
  /** One observed cell. The model's output at the same position corresponds to it. */
  public record Observation(String column, double time, double value) {}

  private final ModelFactory factory;
  private final List<Observation> observations;
  private final List<String> warnings;

  private SbmlFit(ModelFactory factory, List<Observation> observations, List<String> warnings) {
    this.factory = factory;
    this.observations = observations;
    this.warnings = warnings;
  }

  /**
   * Reads the {@code model} section of a study, the SBML file that it names, and the table.
   *
   * @param usedElsewhere the priors that need have no part in the model
   */
  public static SbmlFit read(
      Value modelSection, List<String> priors, Predicate<String> usedElsewhere, Path observed) {
    ModelSection keys = new ModelSection(modelSection);
    SbmlModel model = keys.model();
    List<String> inModel =
        modelSection.check(() -> priors.stream().filter(p -> model.find(p).isPresent()).toList());
    List<String> own = priors.stream().filter(prior -> !inModel.contains(prior)).toList();
    Settings settings = keys.settings();
    Table table = Table.read(observed, "time");
    ObservedColumns found =
        new ObservedColumns(table, model, new Measures(model, own, settings), keys.section());
    List<Column> columns = found.columns();
    List<String> used = variables(columns);
    for (String prior : own) {
      if (!used.contains(prior) && !usedElsewhere.test(prior)) {
        throw modelSection.error("a prior has no use: " + model.unknown(prior).getMessage());
      }
    }
    List<String> inputs =
        new ArrayList<>(modelSection.check(() -> inModel.stream().map(model::settable).toList()));
    Map<String, Double> fixed = keys.fixedValues(inputs);
    inputs.addAll(fixed.keySet());
    List<String> outputs = used.stream().filter(model.ids()::contains).toList();
    CompiledModel compiled = model.compile(settings, inputs, outputs);

    List<Observation> observations = new ArrayList<>();
    List<FittedModel.Cell> cells = new ArrayList<>();
    for (Column column : columns) {
      for (Observation observation : observations(table, found.timeColumn(), column)) {
        observations.add(observation);
        cells.add(new FittedModel.Cell(column, observation.time()));
      }
    }
    if (cells.isEmpty()) {
      throw new InputException(
          table.name()
              + " has no values to fit; add a column named after one of "
              + model.defaultOutputs().stream().limit(12).toList());
    }
    FittedModel.Plan plan =
        new FittedModel.Plan(inModel, List.copyOf(fixed.values()), outputs, own, cells);
    return new SbmlFit(
        () -> new FittedModel(compiled.newSimulator(), plan),
        List.copyOf(observations),
        Stream.concat(compiled.warnings().stream(), found.warnings().stream()).toList());
  }

  public ModelFactory factory() {
    return factory;
  }

  /** By column and then by time, without the empty cells. */
  public List<Observation> observations() {
    return observations;
  }

  public double[] observed() {
    return observations.stream().mapToDouble(Observation::value).toArray();
  }

  /** What was assumed or left out, for the user to see. */
  public List<String> warnings() {
    return warnings;
  }

  private static List<String> variables(List<Column> columns) {
    return columns.stream()
        .flatMap(
            column -> Stream.concat(Stream.of(column.measure()), column.noise().size().stream()))
        .map(Measure::variables)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private static List<Observation> observations(Table table, int timeColumn, Column column) {
    List<Observation> found = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (!table.isMissing(row, column.index())) {
        double time = table.number(row, timeColumn) + 0.0;
        if (time < 0) {
          throw table.error(row, timeColumn, "the time is negative; an SBML model starts at 0");
        }
        found.add(
            new Observation(column.measure().label(), time, table.number(row, column.index())));
      }
    }
    found.sort(Comparator.comparingDouble(Observation::time));
    return found;
  }
}
