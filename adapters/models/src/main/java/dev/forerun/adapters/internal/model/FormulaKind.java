package dev.forerun.adapters.internal.model;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code formula}: arithmetic on the parameters and the time, for one output or for each name. */
public final class FormulaKind implements ModelKind {
  private static final List<String> TIME_NAMES = List.of("t", "time");

  @Override
  public String key() {
    return "formula";
  }

  @Override
  public String example() {
    return "a * exp(-k * t)";
  }

  @Override
  public List<String> keys(Value model) {
    return List.of();
  }

  @Override
  public LoadedModel load(Section keys, ModelRequest request) {
    Value text = keys.get(key());
    if (text.isList() || (text.isMap() && text.entries().isEmpty())) {
      throw text.error("write one formula, or one for each name, like {area: a * b, ratio: a / b}");
    }
    ModelInputs inputs = new ModelInputs(keys, request);
    List<String> names = inputs.names();
    List<String> variables = Stream.concat(names.stream(), TIME_NAMES.stream()).distinct().toList();
    Map<String, Value> written = text.isMap() ? text.entries() : Map.of(ModelOutputs.UNNAMED, text);
    List<Formula> formulas =
        written.values().stream().map(v -> v.parse(t -> Formula.parse(t, variables))).toList();
    List<String> used = formulas.stream().flatMap(f -> f.variablesUsed().stream()).toList();
    List<String> outputs = List.copyOf(written.keySet());
    boolean[] timed = new boolean[formulas.size()];
    for (int i = 0; i < timed.length; i++) {
      timed[i] = !names.containsAll(formulas.get(i).variablesUsed());
    }
    return new LoadedModel(
        () -> new Evaluator(variables, names.size(), outputs, formulas, timed),
        text.isMap() ? outputs : List.of(),
        inputs.unread(used, "the formula does not use %s"));
  }

  private static final class Evaluator implements NamedModel {
    private static final int[] NUMBER = {};

    private final List<String> variables;
    private final int inputs;
    private final List<String> outputs;
    private final List<Formula> formulas;
    private final boolean[] timed;
    private final double[] values;
    private List<String> given = List.of();
    private int[] places = {};

    /** The variables after the inputs are the time. */
    Evaluator(
        List<String> variables,
        int inputs,
        List<String> outputs,
        List<Formula> formulas,
        boolean[] timed) {
      this.variables = variables;
      this.inputs = inputs;
      this.outputs = outputs;
      this.formulas = formulas;
      this.timed = timed;
      values = new double[variables.size()];
    }

    @Override
    public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random) {
      if (places.length != inputs || !parameters.names().equals(given)) {
        given = parameters.names();
        places = variables.stream().limit(inputs).mapToInt(given::indexOf).toArray();
      }
      for (int i = 0; i < inputs; i++) {
        values[i] = places[i] < 0 ? parameters.get(variables.get(i)) : parameters.get(places[i]);
      }
      double[][] results = new double[timed.length][];
      int[][] shapes = new int[timed.length][];
      for (int i = 0; i < timed.length; i++) {
        Formula formula = formulas.get(i);
        results[i] = timed[i] ? atEach(times, formula) : new double[] {formula.evaluate(values)};
        shapes[i] = timed[i] ? new int[] {times.length} : NUMBER;
      }
      return ModelOutputs.of(outputs, results, shapes);
    }

    private double[] atEach(double[] times, Formula formula) {
      if (times.length == 0) {
        throw new InputException(
            "the formula uses the time, but the data have none; give a table with a time column, or in a tail study the key times");
      }
      double[] results = new double[times.length];
      for (int i = 0; i < times.length; i++) {
        Arrays.fill(values, inputs, values.length, times[i]);
        results[i] = formula.evaluate(values);
      }
      return results;
    }
  }
}
