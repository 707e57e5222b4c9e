package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.petab.MeasurementRow.Experiment;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.internal.problem.NoiseLaw;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A PEtab problem as the parts of an inference. Its model simulates every experiment, and returns
 * the observables in the order of the measurement table, followed by the widths of their noise.
 */
public final class PetabProblem {
  /** For one condition. A wild draw from a wide prior should not hold up a worker for long. */
  private static final long MAX_STEPS = 50_000;

  private final Settings settings;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, PetabParameter> parameters;
  private final Set<String> usedParameters = new HashSet<>();
  private final List<Experiments> parts = new ArrayList<>();
  private final List<MeasurementRow> measurements = new ArrayList<>();
  private final List<DataLayout.Place> places = new ArrayList<>();

  /** The fit at some parameter values, with the observables in the measurement table's order. */
  public record Evaluation(double logLikelihood, double chiSquare, double[] simulated) {}

  private PetabProblem(Value file, Settings settings) {
    this.settings = settings;
    ProblemFiles files = ProblemFiles.read(file);
    warnings.addAll(files.warnings());
    parameters = PetabParameter.read(files.parameters(), warnings);
    for (ProblemFiles.Part part : files.parts()) {
      add(part, files.parts().size() == 1 ? "" : "problem" + (parts.size() + 1) + "_");
    }
    for (PetabParameter parameter : parameters.values()) {
      if (!usedParameters.contains(parameter.id())) {
        throw parameter.row().error(PetabParameter.ID, unused(parameter.id()));
      }
    }
  }

  /** From a study's value: the path of the YAML file, alone or with the solver's settings. */
  public static PetabProblem read(Value value) {
    Settings usual = Settings.forFitting(Settings.Method.ODE).withMaxSteps(MAX_STEPS);
    if (!value.isMap()) {
      return new PetabProblem(value, usual);
    }
    Section keys =
        value.section("problem", "max_steps", "relative_tolerance", "absolute_tolerance");
    return new PetabProblem(keys.get("problem", "problem.yaml"), usual.withSolverKeys(keys));
  }

  private void add(ProblemFiles.Part part, String prefix) {
    SbmlModel sbml = SbmlModel.read(part.model());
    Map<String, ConditionRow> conditions = ConditionRow.read(part.conditions());
    TableSymbols names = new TableSymbols(sbml, parameters, conditions.values());
    Map<String, Observable> observables = Observable.read(part.observables(), names);
    List<MeasurementRow> rows =
        MeasurementRow.read(part.measurements(), observables, conditions, names);
    names.checkSettings(conditions.values());
    parameters.keySet().stream().filter(names::matters).forEach(usedParameters::add);
    boolean equilibrates = rows.stream().anyMatch(row -> !row.experiment().before().isEmpty());
    ConditionedModel conditioned =
        new ConditionedModel(
            sbml.definition(), parameters, conditions.values(), names, equilibrates);
    Experiments experiments =
        new Experiments(sbml, conditioned, conditions, rows, measurements.size(), settings);
    parts.add(experiments);
    warnings.addAll(experiments.warnings());
    measurements.addAll(rows);
    Map<String, Long> uses =
        rows.stream()
            .map(MeasurementRow::experiment)
            .distinct()
            .collect(Collectors.groupingBy(Experiment::condition, Collectors.counting()));
    for (MeasurementRow row : rows) {
      String condition = row.experiment().condition();
      String label = uses.getOrDefault(condition, 1L) > 1 ? row.experiment().toString() : condition;
      places.add(new DataLayout.Place(row.observable().id(), row.time(), prefix + label));
    }
  }

  /** A misspelt id would otherwise leave the model with the value in its file. */
  private String unused(String id) {
    List<String> ids = parts.stream().flatMap(part -> part.model().ids().stream()).toList();
    String mend =
        ids.stream().anyMatch(local -> local.endsWith("." + id))
            ? "it is local to a reaction, so make it a global parameter"
            : Spelling.nearest(id, ids.stream().filter(known -> !known.startsWith("#")).toList())
                .map(near -> "did you mean '" + near + "'?")
                .orElse("remove the row");
    return id + " is not in the model, and no formula, condition or measurement names it; " + mend;
  }

  /** Of the estimated parameters, on the linear scale. */
  public Map<String, Distribution> priors() {
    Map<String, Distribution> priors = new LinkedHashMap<>();
    for (PetabParameter parameter : parameters.values()) {
      Optional.ofNullable(parameter.prior()).ifPresent(prior -> priors.put(parameter.id(), prior));
    }
    return priors;
  }

  public ModelFactory factory() {
    return () -> {
      List<Experiments.Runner> runners = runners(settings);
      return (values, random) -> simulate(runners, values, random);
    };
  }

  public DataLayout layout() {
    return DataLayout.of(places, "time");
  }

  public double[] observed() {
    return measurements.stream().mapToDouble(MeasurementRow::value).toArray();
  }

  public Likelihood likelihood() {
    int count = measurements.size();
    return Likelihood.of(
        IntStream.range(0, count)
            .mapToObj(i -> new Likelihood.Term(law(i), (outputs, values) -> outputs[count + i]))
            .toList(),
        count);
  }

  /** One for each entry of {@code problems}. */
  public List<Experiments> parts() {
    return List.copyOf(parts);
  }

  /** What was assumed or left out, for the user to see. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The estimated parameters that have no nominal value. */
  public List<String> withoutNominal() {
    return parameters.values().stream()
        .filter(parameter -> Double.isNaN(parameter.nominal()))
        .map(PetabParameter::id)
        .toList();
  }

  /** The nominal values of the estimated parameters; the prior's median where there is none. */
  public Parameters nominal() {
    Map<String, Double> values = new LinkedHashMap<>();
    priors()
        .forEach(
            (id, prior) -> {
              double nominal = Objects.requireNonNull(parameters.get(id)).nominal();
              values.put(id, Double.isNaN(nominal) ? prior.quantile(0.5) : nominal);
            });
    return Parameters.of(values);
  }

  /** The fit at these values, solved as a run solves it. */
  public Evaluation evaluate(Parameters values) {
    return evaluate(values, settings);
  }

  /** The same at far tighter tolerances, which tells whether those of a run are tight enough. */
  public Evaluation evaluateAccurately(Parameters values) {
    double relative =
        Math.max(Settings.MIN_RELATIVE_TOLERANCE, settings.relativeTolerance() / 1000);
    long steps = 20 * Math.min(settings.maxSteps(), Integer.MAX_VALUE);
    return evaluate(
        values,
        settings.withTolerances(relative, settings.absoluteTolerance() / 100).withMaxSteps(steps));
  }

  private Evaluation evaluate(Parameters values, Settings solver) {
    double[] outputs = simulate(runners(solver), values, RandomStream.of(0));
    int count = measurements.size();
    double logLikelihood = 0;
    double chiSquare = 0;
    for (int i = 0; i < count; i++) {
      double observed = measurements.get(i).value();
      logLikelihood += law(i).logDensity(observed, outputs[i], outputs[count + i]);
      chiSquare += Math.pow(law(i).residual(observed, outputs[i], outputs[count + i]), 2);
    }
    return new Evaluation(logLikelihood, chiSquare, Arrays.copyOf(outputs, count));
  }

  private NoiseLaw law(int index) {
    return measurements.get(index).observable().law();
  }

  private List<Experiments.Runner> runners(Settings solver) {
    return parts.stream().map(part -> part.newRunner(solver, (inputs, times) -> {})).toList();
  }

  private double[] simulate(
      List<Experiments.Runner> runners, Parameters values, RandomStream random) {
    double[] outputs = new double[2 * measurements.size()];
    runners.forEach(runner -> runner.run(values, random, outputs));
    return outputs;
  }
}
