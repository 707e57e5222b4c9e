package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.data.Vocabulary;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.sbml.CompiledModel;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.fit.FittedModel.Gauge;
import dev.forerun.adapters.internal.sbml.fit.Measures.Measure;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.problem.WrittenNoise;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An SBML model in a study: first the vocabulary for its data, and then the model that gives them.
 */
public final class SbmlFit {
  private final Section keys;
  private final ModelRequest request;
  private final ModelSection section;
  private final SbmlModel model;
  private final Measures measures;
  private final SbmlVocabulary vocabulary;
  private final Map<String, Double> fixed;

  /** The values that the study gives, which the model does not have but its formulas may use. */
  private final List<String> own;

  public SbmlFit(Section keys, ModelRequest request) {
    this.keys = keys;
    this.request = request;
    section = new ModelSection(keys);
    model = section.model();
    ModelInputs inputs = new ModelInputs(keys, request);
    fixed = inputs.fixedNumbers();
    own =
        keys.get("sbml")
            .check(() -> inputs.names().stream().filter(n -> model.find(n).isEmpty()).toList());
    measures = new Measures(model, own, section.settings());
    vocabulary = new SbmlVocabulary(model, measures, keys);
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  List<String> defaultOutputs() {
    return model.defaultOutputs();
  }

  /**
   * The model, which adds its fixed values itself.
   *
   * @param outputOf for each name in the data, what its output is to be called
   */
  public LoadedModel load(Map<String, String> outputOf) {
    Map<String, Gauge> gauges = gauges(outputOf);
    List<String> used = gauges.values().stream().flatMap(Gauge::variables).distinct().toList();
    for (String name : own) {
      if (!used.contains(name) && !request.usedElsewhere().test(name)) {
        String what =
            request.drawn().contains(name)
                ? "a prior"
                : fixed.containsKey(name) ? "a fixed value" : "a condition's value";
        throw keys.error(what + " has no use: " + model.unknown(name).getMessage());
      }
    }
    for (String name : fixed.keySet()) {
      Optional<String> id = model.find(name);
      if (id.isPresent() && request.drawn().stream().map(model::find).anyMatch(id::equals)) {
        throw keys.get("parameters").error(name + " also has a prior; keep one of the two");
      }
    }
    List<String> outputs = used.stream().filter(Set.copyOf(model.ids())::contains).toList();
    // A value that only some conditions set stays the file's own in the others.
    Map<List<String>, CompiledModel> compiled = new ConcurrentHashMap<>();
    Settings settings = section.settings();
    Function<List<String>, CompiledModel> compiler =
        inputs ->
            compiled.computeIfAbsent(inputs, given -> model.compile(settings, given, outputs));
    FittedModel.Recipe recipe = new FittedModel.Recipe(gauges, outputs, own, fixed, compiler);
    List<String> given =
        Stream.concat(request.drawn().stream(), new TreeSet<>(request.conditionValues()).stream())
            .toList();
    CompiledModel fullest = keys.get("sbml").check(() -> compiler.apply(recipe.inputs(given)));
    return new LoadedModel(
        () -> new FittedModel(recipe), List.copyOf(gauges.keySet()), fullest.warnings());
  }

  private Map<String, Gauge> gauges(Map<String, String> outputOf) {
    List<String> names = List.copyOf(outputOf.keySet());
    if (!vocabulary.hasInterpreted(names)) {
      vocabulary
          .interpret(names, outputOf.keySet())
          .forEach(
              (name, meaning) -> {
                if (meaning.kind() != Vocabulary.Kind.OUTPUT) {
                  throw keys.error("the output " + Text.quote(name) + ": " + meaning.text());
                }
              });
    }
    Optional<Value> noise = keys.find("noise");
    Map<String, Value> noises = vocabulary.byName(noise.filter(Value::isMap), names);
    Map<String, Gauge> gauges = new TreeMap<>();
    Map<String, String> spelled = new HashMap<>();
    outputOf.forEach(
        (name, output) -> {
          Value given = noises.getOrDefault(name, noise.filter(v -> !v.isMap()).orElse(null));
          String before = given == null ? null : spelled.put(output, given.text());
          if (given != null && before != null && !before.equals(given.text())) {
            throw given.error("the columns that measure " + output + " need the same noise");
          }
          if (given != null || !gauges.containsKey(output)) {
            gauges.put(output, gauge(vocabulary.measure(name), given));
          }
        });
    return gauges;
  }

  private Gauge gauge(Measure measure, @Nullable Value noise) {
    if (noise == null || noise.text().strip().equalsIgnoreCase("none")) {
      return new Gauge(measure, null, measures.parse("0"));
    }
    WrittenNoise written = noise.parse(WrittenNoise::parse);
    Measure width = noise.check(() -> measures.parse(written.width()));
    if (width.variables().isEmpty() && !FittedModel.isWidth(width.formula().evaluate())) {
      throw noise.error("the size of the noise is " + width.formula() + "; give 0 or more");
    }
    return new Gauge(measure, written.law(), width);
  }
}
