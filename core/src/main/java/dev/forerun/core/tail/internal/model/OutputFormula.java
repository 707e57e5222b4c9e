package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.internal.smc.pool.WrongOutputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.core.model.internal.BatchModel;
import dev.forerun.core.model.internal.ModelWrapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one number of a simulation whose tail is wanted: the only output, a named one, or a formula
 * of outputs and inputs. An output of many values is first reduced, as in {@code max(ill)}.
 */
public final class OutputFormula {
  private static final Pattern REDUCED =
      Pattern.compile(
          "(?<![\\w.])(max|min|sum|mean|first|last)\\s*\\(\\s*("
              + Formula.NAME.pattern()
              + ")\\s*\\)");

  /** One variable of the formula. The reduction is empty where the output must be one number. */
  private record Read(String name, String reduction) {}

  private final String text;
  private final List<String> inputs;
  private final List<Read> reads = new ArrayList<>();
  private final @Nullable Formula formula;

  /** An empty text asks for the model's only output. */
  public OutputFormula(String text, List<String> inputs) {
    this.text = text.strip();
    this.inputs = inputs;
    List<String> variables = new ArrayList<>();
    String plain =
        REDUCED
            .matcher(this.text)
            .replaceAll(
                call -> {
                  reads.add(new Read(call.group(2), call.group(1)));
                  variables.add(call.group(1) + "_" + reads.size() + "_of_output");
                  return variables.get(variables.size() - 1);
                });
    // A name such as "peak load" is no formula.
    if (!this.text.matches("(?s).*[-+*/^()<>].*")) {
      reads.add(new Read(this.text, ""));
      formula = null;
      return;
    }
    for (String name : Formula.namesIn(plain)) {
      if (!variables.contains(name) && !isConstant(name)) {
        variables.add(name);
        reads.add(new Read(name, ""));
      }
    }
    formula = Formula.parse(plain, variables);
  }

  private boolean isConstant(String name) {
    return name.equals("pi") && !inputs.contains(name);
  }

  /** The names that it reads, of outputs and of inputs. */
  public List<String> names() {
    return reads.stream().map(Read::name).filter(name -> !name.isEmpty()).distinct().toList();
  }

  /** What to call the number. */
  public String label() {
    return text.isEmpty() ? "output" : text;
  }

  /** The model as one that gives this number alone. The formula may use its fixed values too. */
  public ModelFactory of(NamedModelFactory factory, double[] times, Map<String, Double> fixed) {
    return new ModelFactory() {
      @Override
      public Model open() throws Exception {
        return new Reduced(factory.open(), times, fixed);
      }

      @Override
      public boolean restartsWhenCancelled() {
        return factory.restartsWhenCancelled();
      }
    };
  }

  private double value(ModelOutputs outputs, Parameters parameters, Map<String, Double> fixed) {
    int whole = formula == null ? -1 : outputs.names().indexOf(text);
    if (whole >= 0) {
      return reduce(new Read(text, ""), outputs.values(whole));
    }
    double[] values = new double[reads.size()];
    Arrays.setAll(
        values, i -> reduce(reads.get(i), find(reads.get(i).name(), outputs, parameters, fixed)));
    // The largest of a NaN and a number must not pass for a result.
    boolean sound = Arrays.stream(values).allMatch(Double::isFinite);
    return formula == null ? values[0] : sound ? formula.evaluate(values) : Double.NaN;
  }

  private double[] find(
      String name, ModelOutputs outputs, Parameters parameters, Map<String, Double> fixed) {
    int place = outputs.names().indexOf(name);
    if (place >= 0) {
      return outputs.values(place);
    }
    if (name.isEmpty() && outputs.names().size() > 1) {
      throw new WrongOutputException(
          "the model has several outputs (%s); name one, as in 'output: %s'"
              .formatted(String.join(", ", outputs.names()), outputs.names().get(0)));
    }
    Predicate<String> given =
        other -> parameters.names().contains(other) || fixed.containsKey(other);
    if (given.test(name)) {
      return new double[] {parameters.getOrDefault(name, fixed.getOrDefault(name, Double.NaN))};
    }
    boolean lone = !outputs.isNamed() && names().stream().filter(given.negate()).count() == 1;
    if (name.isEmpty() || lone) {
      return outputs.values(0);
    }
    OutputNames known = new OutputNames(outputs.names());
    return outputs.values(
        known
            .find(name)
            .map(outputs.names()::indexOf)
            .orElseThrow(
                () ->
                    new WrongOutputException(
                        "output: the model gives no '%s'; %s"
                            .formatted(
                                name,
                                outputs.isNamed()
                                    ? known.choices(name)
                                    : "its only output has no name, so call that 'output'"))));
  }

  private static double reduce(Read read, double[] values) {
    String name = read.name().isEmpty() ? "output" : read.name();
    if (values.length == 0) {
      throw new WrongOutputException(
          "output: '%s' has no values; if it follows time, add 'times: [1, 2, 3]'".formatted(name));
    }
    if (read.reduction().isEmpty() && values.length > 1) {
      throw new WrongOutputException(
          "output: '%s' has %s values; reduce them to one with max, min, sum, mean, first or last, as in 'output: max(%s)'"
              .formatted(name, values.length, name));
    }
    return switch (read.reduction()) {
      case "max" -> Arrays.stream(values).max().orElseThrow();
      case "min" -> Arrays.stream(values).min().orElseThrow();
      case "sum" -> Arrays.stream(values).sum();
      case "mean" -> Arrays.stream(values).sum() / values.length;
      case "last" -> values[values.length - 1];
      default -> values[0];
    };
  }

  private final class Reduced extends ModelWrapper implements BatchModel {
    private final double[] times;
    private final Map<String, Double> fixed;
    private boolean hasWorked;

    Reduced(NamedModel model, double[] times, Map<String, Double> fixed) {
      super(model);
      this.fixed = fixed;
      this.times = times;
    }

    /** An output that goes missing later is that simulation's failure, not the study's fault. */
    @Override
    public Callable<double[]> submit(Parameters parameters, RandomStream random) {
      Callable<ModelOutputs> simulation = model.submit(parameters, times, random);
      return () -> {
        try {
          double[] number = {value(simulation.call(), parameters, fixed)};
          hasWorked = true;
          return number;
        } catch (WrongOutputException wrong) {
          throw hasWorked ? new RunFailedException(String.valueOf(wrong.getMessage())) : wrong;
        }
      };
    }
  }
}
