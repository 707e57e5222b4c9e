package dev.forerun.core.internal.problem;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelFactory;
import java.util.List;
import java.util.stream.Stream;

/** What an inference asks, whatever the method: models, priors, and the data to compare with. */
public record Problem(
    long seed,
    List<ModelSpec> models,
    boolean modelChoice,
    Comparison comparison,
    double timeoutSeconds) {
  public Problem {
    if (!modelChoice && models.get(0).space().size() == 0) {
      throw new InputException("there is nothing to infer; give at least one prior");
    }
    if (modelChoice && models.stream().anyMatch(spec -> spec.space().names().contains("model"))) {
      throw new InputException(
          "in a model choice no parameter can be called 'model', a column of posterior.csv; rename it");
    }
  }

  public ParameterSpace space(int model) {
    return models.get(model).space();
  }

  public DataLayout layout() {
    return comparison.layout();
  }

  public List<String> parameterNames() {
    return models.stream().flatMap(model -> model.space().names().stream()).distinct().toList();
  }

  /** For each model and each of {@link #parameterNames}, its place in the model, or -1. */
  public int[][] parameterColumns() {
    List<String> names = parameterNames();
    return models.stream()
        .map(model -> names.stream().mapToInt(model.space().names()::indexOf).toArray())
        .toArray(int[][]::new);
  }

  public boolean restartsWhenCancelled() {
    return models.stream()
        .flatMap(
            model ->
                Stream.concat(Stream.of(model.factory()), Stream.ofNullable(model.cheapFactory())))
        .anyMatch(ModelFactory::restartsWhenCancelled);
  }

  public boolean isMultifidelity() {
    return models.stream().anyMatch(model -> model.cheapFactory() != null);
  }

  /** Where a simulation ran, for a message. */
  public String place(int model, double[] values) {
    String name = modelChoice ? "model " + models.get(model).name() + " " : "";
    return name + "at " + space(model).named(values);
  }

  /** The same question of other data. */
  public Problem withData(long otherSeed, double[] observed) {
    return new Problem(otherSeed, models, modelChoice, comparison.with(observed), timeoutSeconds);
  }

  public Problem withoutTimeout() {
    return new Problem(seed, models, modelChoice, comparison, Double.POSITIVE_INFINITY);
  }

  /** The number of parameters in the model that has the most. */
  public int mostParameters() {
    return models.stream().mapToInt(model -> model.space().size()).max().orElse(0);
  }
}
