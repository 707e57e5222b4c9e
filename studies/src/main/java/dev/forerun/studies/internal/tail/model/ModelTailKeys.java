package dev.forerun.studies.internal.tail.model;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.internal.problem.Constraint;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Priors;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.internal.model.OutputFormula;
import dev.forerun.core.tail.internal.model.TailQuestion;
import dev.forerun.studies.internal.infer.keys.EarlierRun;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A tail study of a model, as its file gives it.
 *
 * @param output what to call the number whose tail is wanted
 * @param laterWarnings what the model's simulations have shown so far
 */
record ModelTailKeys(
    TailQuestion question,
    String output,
    double wallSeconds,
    List<String> warnings,
    Supplier<List<String>> laterWarnings) {
  private static final List<String> OF_SUMS =
      List.of("terms", "samples", "target_relative_error", "max_samples", "simple_samples");

  /** The reader of numbers takes one, a list or a range. */
  static ModelTailKeys read(
      StudyFile study,
      long seed,
      ModelKinds kinds,
      Function<Value, double[]> numbers,
      Consumer<String> log) {
    study
        .top()
        .entries()
        .forEach(
            (key, value) -> {
              if (OF_SUMS.contains(key)) {
                throw value.error(
                    key.equals("terms")
                        ? "a tail study takes terms or a model; keep one of them"
                        : "belongs to a sum of terms; with a model, set 'stop: {simulations: 20000}'");
              }
            });
    Section root =
        study.root(
            "model",
            "inputs",
            "posterior",
            "constraints",
            "output",
            "times",
            "thresholds",
            "side",
            "stop",
            "timeout");
    Value model = root.get("model", "{python: model.py}");
    List<String> warnings = new ArrayList<>();
    Priors priors = inputs(root, warnings);
    List<String> drawn = List.copyOf(priors.all().keySet());
    OutputFormula output =
        root.find("output")
            .map(value -> value.parse(text -> new OutputFormula(text, drawn)))
            .orElseGet(() -> new OutputFormula("", drawn));
    List<Value> constraints = root.find("constraints").map(Value::oneOrMore).orElse(List.of());
    Set<String> elsewhere = new HashSet<>(output.names());
    constraints.forEach(text -> elsewhere.addAll(Formula.namesIn(text.text())));
    // A posterior also holds the widths of the measurement noise, which no model reads.
    ModelRequest request =
        ModelRequest.of(priors.all(), log)
            .usingElsewhere(name -> elsewhere.contains(name) || !priors.own().containsKey(name));
    Map<String, Double> fixed = kinds.fixedNumbers(model, request);
    // An SBML model records only what it is asked for. Others would take the name for their own.
    List<String> wanted =
        output.names().stream()
            .filter(name -> model.has("sbml") && !drawn.contains(name) && !fixed.containsKey(name))
            .toList();
    if (model.has("sbml")) {
      root.get("times", "{from: 0, to: 100, step: 1}");
    }
    LoadedModel loaded = kinds.load(model, request.forData(wanted, 0));
    warnings.addAll(loaded.warnings());
    Priors constrained = priors;
    for (Value text : constraints) {
      Constraint constraint = text.parse(t -> Constraint.parse(t, drawn, fixed));
      constrained = constrained.constrained(names -> constraint);
    }
    ParameterSpace inputs = root.find("constraints").orElse(study.top()).check(constrained::space);
    double[] times = root.find("times").map(value -> times(value, numbers)).orElse(new double[0]);
    Problem problem =
        TailQuestion.problem(
            seed, output.of(loaded.factory(), times, fixed), inputs, seconds(root, "timeout"));
    Section stop = root.section("stop", "simulations", "wall_time");
    long simulations =
        stop.wholeNumber(
            "simulations",
            TailQuestion.USUAL_SIMULATIONS,
            TailQuestion.LEAST_SIMULATIONS,
            Long.MAX_VALUE);
    Side side = root.choice("side", Side.UPPER);
    double[] thresholds = numbers.apply(root.get("thresholds", "[70, 80]"));
    TailQuestion question =
        root.find("stop")
            .orElse(study.top())
            .check(() -> new TailQuestion(problem, side, thresholds, simulations));
    return new ModelTailKeys(
        question, output.label(), seconds(stop, "wall_time"), warnings, loaded.laterWarnings());
  }

  private static Priors inputs(Section root, List<String> warnings) {
    Priors priors = Priors.NONE;
    for (Map.Entry<String, Value> input :
        root.find("inputs").map(Value::entries).orElse(Map.of()).entrySet()) {
      if (input.getValue().isNumber()) {
        throw input
            .getValue()
            .error(
                "found a number; give a distribution, or move a fixed value under the model's 'parameters'");
      }
      priors = priors.and(input.getKey(), input.getValue().distribution());
    }
    if (root.has("posterior")) {
      return EarlierRun.addTo(priors, root.get("posterior"), warnings);
    }
    if (priors.own().isEmpty()) {
      throw root.error(
          "the model needs random inputs; add 'inputs: {load: \"normal(10, 2)\"}', or 'posterior: DIR'");
    }
    return priors;
  }

  private static double[] times(Value value, Function<Value, double[]> numbers) {
    double[] times = numbers.apply(value);
    if (IntStream.range(1, times.length).anyMatch(i -> times[i] <= times[i - 1])) {
      throw value.error("the times must rise; sort them, and give each once");
    }
    return times;
  }

  private static double seconds(Section section, String key) {
    return section
        .find(key)
        .map(Value::duration)
        .map(time -> time.toSeconds() + time.toNanosPart() * 1e-9)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Such as {@code P(stress >= 70)}. */
  String event(double threshold) {
    return "P("
        + output
        + (question.side() == Side.UPPER ? " >= " : " <= ")
        + CsvWriter.format(threshold)
        + ")";
  }
}
