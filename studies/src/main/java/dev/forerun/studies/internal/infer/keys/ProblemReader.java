package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.data.DataNeeds;
import dev.forerun.adapters.internal.data.ObservedKey;
import dev.forerun.adapters.internal.data.Vocabulary;
import dev.forerun.adapters.internal.data.WrittenData;
import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.sbml.fit.SbmlFit;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.abc.Method;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.matching.ExperimentalCondition;
import dev.forerun.core.internal.matching.MatchedModels;
import dev.forerun.core.internal.problem.Constraint;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Priors;
import dev.forerun.core.model.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads a study's models, priors, conditions, data and noise, and matches them with each other. */
final class ProblemReader {
  /** The kinds whose models may know nothing of the data but their order. */
  private static final List<String> POSITIONAL_KINDS = List.of("command", "class", "builtin");

  private final Section root;
  private final ModelKinds kinds;
  private final ModelMessages messages;
  private final boolean forecasts;
  private final Map<String, Map<String, Value>> conditions = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<LoadedModel> loaded = new ArrayList<>();
  private final Map<String, MatchedModels> matchings = new LinkedHashMap<>();
  private final Map<Value, SbmlFit> fits = new LinkedHashMap<>();

  /** One of the study's models, with the keys that stand beside it. */
  private record Part(String name, Section keys, Priors priors, ModelRequest request) {
    Stream<Value> models() {
      return Stream.concat(Stream.of(keys.get("model")), keys.find("cheap_model").stream());
    }
  }

  /**
   * @param forecasts whether the problem is only to be simulated, at the empty places too
   */
  ProblemReader(Section root, ModelKinds kinds, ModelMessages messages, boolean forecasts) {
    this.root = root;
    this.kinds = kinds;
    this.messages = messages;
    this.forecasts = forecasts;
    root.find("conditions")
        .map(Value::entries)
        .orElse(Map.of())
        .forEach((name, set) -> conditions.put(name, set.isEmpty() ? Map.of() : set.entries()));
  }

  StatedProblem read() {
    boolean choice = root.oneOf("model", "models").equals("models");
    List<Part> parts = choice ? choice() : List.of(part("model", root));
    for (Part part : parts) {
      part.models()
          .filter(model -> model.has("sbml"))
          .forEach(model -> fits.put(model, sbml(model, part.request())));
    }
    DataNeeds needs =
        new DataNeeds(
            fits.values().stream().findFirst().map(SbmlFit::vocabulary).orElse(Vocabulary.OPEN),
            conditions,
            NoiseReader.namesIn(root.find("noise")),
            parts.stream().flatMap(Part::models).anyMatch(ProblemReader::isPositional),
            SettingsReader.comparesSamples(root),
            forecasts);
    WrittenData written = ObservedKey.read(root.get("observed", "[1.2, 3.4]"), needs);
    warnings.addAll(written.warnings());
    warnOfReplacedValues(parts);
    Map<String, Double> fixed = sharedFixedValues(parts);
    List<String> drawn = new ArrayList<>(parts.get(0).request().drawn());
    parts.forEach(part -> drawn.retainAll(part.request().drawn()));
    ArrangedData data =
        ForecastPlaces.arrange(
            written, conditions(parts, drawn, fixed), root.find("times"), forecasts, warnings);
    double totalWeight = parts.stream().mapToDouble(part -> weight(part, choice)).sum();
    List<ModelSpec> specs = new ArrayList<>();
    for (Part part : parts) {
      String name = choice ? "the model " + part.name() : "the model";
      specs.add(
          new ModelSpec(
              part.name(),
              matched(name, part.keys().get("model"), part, written, data),
              part.keys()
                  .find("cheap_model")
                  .map(
                      cheap ->
                          matched("the cheap stand-in for " + name, cheap, part, written, data))
                  .orElse(null),
              space(part),
              weight(part, choice) / totalWeight));
    }
    Likelihood noise =
        root.find("noise")
            .map(key -> new NoiseReader(data, written.table(), drawn, fixed).read(key))
            .orElse(null);
    return new StatedProblem(
        specs,
        choice,
        new Measurements(data.layout(), data.values(), noise),
        matchings,
        warnings,
        this::laterWarnings);
  }

  private List<String> laterWarnings() {
    List<String> later = new ArrayList<>();
    loaded.forEach(model -> later.addAll(model.laterWarnings().get()));
    // The other methods take a sample at the data's length.
    if (!forecasts
        && root.choice("method", Method.ABC) == Method.ABC
        && matchings.values().stream().anyMatch(MatchedModels::hasOversizedSamples)) {
      later.add(
          "most simulated samples are over twice as long as the observed one, so they scatter less than the data do, and the posterior can be too narrow; simulate as many values as were measured, or use method neural");
    }
    return later;
  }

  /** A fixed value that every condition replaces, and no formula reads, has no effect. */
  private void warnOfReplacedValues(List<Part> parts) {
    parts.stream()
        .flatMap(
            part ->
                fixedValues(part).keySet().stream()
                    .filter(name -> !namesInFormulas(part.keys()).contains(name)))
        .distinct()
        .filter(name -> !conditions.isEmpty())
        .filter(name -> conditions.values().stream().allMatch(set -> set.containsKey(name)))
        .forEach(
            name ->
                warnings.add(
                    "the fixed value of %s has no effect, since every condition sets its own; change it in a condition, as in conditions.%s.%s"
                        .formatted(name, conditions.keySet().iterator().next(), name)));
  }

  private static boolean isPositional(Value model) {
    return POSITIONAL_KINDS.stream().anyMatch(model::has);
  }

  private static double weight(Part part, boolean choice) {
    return choice ? part.keys().positive("prior_weight", 1) : 1;
  }

  /** In the order of their names. */
  private List<Part> choice() {
    for (String key : List.of("priors", "posterior", "cheap_model")) {
      if (root.has(key)) {
        throw root.get(key).error("in a model choice each model has its own; move it under models");
      }
    }
    Map<String, Value> models = new TreeMap<>(root.get("models").entries());
    if (models.size() < 2) {
      throw root.get("models").error("model choice needs at least two models");
    }
    List<Part> parts = new ArrayList<>();
    models.forEach(
        (name, keys) ->
            parts.add(
                part(
                    name,
                    keys.section(
                        "model",
                        "priors",
                        "posterior",
                        "constraints",
                        "cheap_model",
                        "prior_weight"))));
    return parts;
  }

  private Part part(String name, Section keys) {
    if (!root.has("models") && !keys.has("posterior")) {
      keys.get("priors", "{k: uniform(0, 1)}");
    }
    Priors priors = Priors.NONE;
    for (var prior : keys.find("priors").map(Value::entries).orElse(Map.of()).entrySet()) {
      priors = priors.and(prior.getKey(), prior.getValue().distribution());
    }
    if (keys.has("posterior")) {
      priors = EarlierRun.addTo(priors, keys.get("posterior"), warnings);
    }
    Set<String> elsewhere = namesInFormulas(keys);
    ModelRequest request =
        ModelRequest.of(priors.all(), messages.log())
            .under(conditions.values())
            .usingElsewhere(elsewhere::contains);
    return new Part(name, keys, priors, request);
  }

  private Set<String> namesInFormulas(Section keys) {
    Set<String> names = new HashSet<>(NoiseReader.namesIn(root.find("noise")));
    Stream.concat(
            constraints(keys), conditions.values().stream().flatMap(set -> set.values().stream()))
        .forEach(formula -> names.addAll(Formula.namesIn(formula.text())));
    return names;
  }

  /** The study's constraints hold for every model, beside each model's own. */
  private Stream<Value> constraints(Section keys) {
    return Stream.of(root, keys)
        .distinct()
        .flatMap(section -> section.find("constraints").stream())
        .flatMap(key -> key.isList() ? key.list().stream() : Stream.of(key));
  }

  private ParameterSpace space(Part part) {
    Map<String, Double> fixed = fixedValues(part);
    Priors priors = part.priors();
    for (Value text : constraints(part.keys()).toList()) {
      Constraint constraint = text.parse(t -> Constraint.parse(t, part.request().drawn(), fixed));
      priors = priors.constrained(names -> constraint);
    }
    return part.keys()
        .find("constraints")
        .or(() -> root.find("constraints"))
        .or(() -> part.keys().find("priors"))
        .orElse(part.keys().get("model"))
        .check(priors::space);
  }

  private Map<String, Double> fixedValues(Part part) {
    return kinds.fixedNumbers(part.keys().get("model"), part.request());
  }

  /** Those on which all the models agree, which the formulas of the whole study may use. */
  private Map<String, Double> sharedFixedValues(List<Part> parts) {
    Map<String, Double> shared = new LinkedHashMap<>(fixedValues(parts.get(0)));
    parts.forEach(part -> shared.entrySet().retainAll(fixedValues(part).entrySet()));
    return shared;
  }

  private List<ExperimentalCondition> conditions(
      List<Part> parts, List<String> drawn, Map<String, Double> fixed) {
    List<ExperimentalCondition> all = new ArrayList<>();
    conditions.forEach(
        (name, written) -> {
          Map<String, ToDoubleFunction<Parameters>> values = new HashMap<>();
          written.forEach((key, value) -> values.put(key, conditionValue(value, drawn, fixed)));
          ExperimentalCondition condition = new ExperimentalCondition(name, values);
          for (Part part : parts) {
            root.get("conditions").check(() -> condition.apartFrom(part.request().drawn()));
          }
          all.add(condition);
        });
    return all;
  }

  /** A number, or a formula of the parameters, by which a condition gets one of its own. */
  private static ToDoubleFunction<Parameters> conditionValue(
      Value value, List<String> drawn, Map<String, Double> fixed) {
    if (value.isNumber()) {
      double number = value.number();
      return parameters -> number;
    }
    List<String> names = Stream.concat(drawn.stream(), fixed.keySet().stream()).toList();
    Formula formula = value.parse(text -> Formula.parse(text, names));
    return parameters -> {
      double[] values = new double[names.size()];
      Arrays.setAll(
          values,
          i -> parameters.getOrDefault(names.get(i), fixed.getOrDefault(names.get(i), 0.0)));
      return formula.evaluate(values);
    };
  }

  private SbmlFit sbml(Value model, ModelRequest request) {
    if (root.has("noise") && model.has("noise")) {
      throw root.get("noise")
          .error("the model adds noise of its own, so it would count twice; keep one of the two");
    }
    return new SbmlFit(kinds.keysOf(model, request), request);
  }

  private MatchedModels matched(
      String name, Value model, Part part, WrittenData written, ArrangedData data) {
    SbmlFit fit = fits.get(model);
    List<String> outputs =
        data.layout().outputs().stream().filter(o -> !o.equals(DataLayout.UNNAMED)).toList();
    LoadedModel one =
        fit != null
            ? fit.load(written.outputOf())
            : kinds.load(model, part.request().forData(outputs, data.largestCondition()));
    OutputNames known = new OutputNames(one.outputs());
    for (String output : one.outputs().isEmpty() ? List.<String>of() : outputs) {
      root.get("observed").check(() -> known.require(output));
    }
    loaded.add(one);
    warnings.addAll(one.warnings());
    MatchedModels matched =
        new MatchedModels(one.factory(), data, isPositional(model), messages.warnings());
    matchings.put(name, matched);
    return matched;
  }
}
