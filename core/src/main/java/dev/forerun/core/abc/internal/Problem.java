package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.Transition;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A checked study, as the sampler sees it. */
public record Problem(
    long seed,
    List<ModelSpec> models,
    boolean modelChoice,
    Comparison comparison,
    Sampler sampler,
    StopRules stop,
    double timeoutSeconds) {
  /** The most numbers that a population's statistics may take up: 160 MB. */
  private static final long MAX_KEPT_VALUES = 20_000_000;

  /** The sampler's settings. With no listed thresholds, they are taken from the quantile. */
  public record Sampler(
      PopulationSize population,
      double[] thresholds,
      double quantile,
      boolean fitsBudget,
      Transition transition,
      Scheduling scheduling,
      double cheapCost,
      boolean adjusts) {
    Sampler withoutBudget() {
      return new Sampler(
          population, thresholds, quantile, false, transition, scheduling, cheapCost, adjusts);
    }
  }

  /** What every {@link InferenceStudy} is. */
  public interface Source {
    Problem problem();
  }

  public static Problem of(InferenceStudy study) {
    return ((Source) study).problem();
  }

  public Problem {
    if (!modelChoice && models.get(0).space().size() == 0) {
      throw new InputException("there is nothing to infer; give at least one prior");
    }
    if (modelChoice && models.stream().anyMatch(spec -> spec.space().names().contains("model"))) {
      throw new InputException(
          "in a model choice no parameter can be called 'model', a column of posterior.csv; rename it");
    }
    if (comparison.isAdaptive() && !fitsInMemory(sampler, comparison)) {
      throw new InputException(
          "an adaptive distance keeps each particle's outputs, and population times outputs is"
              + " limited to "
              + MAX_KEPT_VALUES
              + "; use summary statistics or a smaller population");
    }
    if (sampler.adjusts()) {
      checkAdjustment(models, comparison, sampler);
    }
    boolean hasQuantiles = sampler.thresholds().length == 0 && comparison.noise() == null;
    if (sampler.fitsBudget() && (!hasQuantiles || stop.simulations() == Long.MAX_VALUE)) {
      throw new InputException(
          "fitting the budget needs quantile thresholds and a limit on simulations; set stop.simulations");
    }
    if (comparison.noise() != null) {
      checkNoise(models, sampler, stop);
    }
  }

  private static void checkAdjustment(
      List<ModelSpec> models, Comparison comparison, Sampler sampler) {
    if (comparison.noise() != null
        || models.stream().anyMatch(model -> model.cheapFactory() != null)) {
      throw new InputException(
          "the regression adjustment cannot go with noise or a cheap model; remove one");
    }
    if (comparison.size() > Regression.MAX_INPUTS || !fitsInMemory(sampler, comparison)) {
      throw new InputException(
          "the regression adjustment takes at most %s outputs, and %s over the whole population; use summary statistics"
              .formatted(Regression.MAX_INPUTS, MAX_KEPT_VALUES));
    }
  }

  private static void checkNoise(List<ModelSpec> models, Sampler sampler, StopRules stop) {
    if (models.stream().anyMatch(model -> model.cheapFactory() != null)) {
      throw new InputException("a cheap model screens by a threshold, so it cannot go with noise");
    }
    if (Arrays.stream(sampler.thresholds()).anyMatch(t -> t < 1 || Double.isInfinite(t))) {
      throw new InputException("temperatures must be finite and at least 1; end the list with 1");
    }
    if (stop.threshold() >= 0) {
      throw new InputException("a noise model has no threshold to stop at; remove that rule");
    }
  }

  private static boolean fitsInMemory(Sampler sampler, Comparison comparison) {
    return (long) sampler.population().max() * comparison.size() <= MAX_KEPT_VALUES;
  }

  public ParameterSpace space(int model) {
    return models.get(model).space();
  }

  public Scheduling scheduling() {
    return sampler.scheduling();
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

  /** The settings, among those that a resumed run may change, that an open generation rests on. */
  public String targetSettings() {
    return "%s %s %s %s %s %s %s %s"
        .formatted(
            Arrays.toString(sampler.thresholds()),
            sampler.quantile(),
            sampler.fitsBudget() ? stop.simulations() : 0,
            sampler.population().effectiveSize(),
            sampler.population().min(),
            sampler.population().max(),
            stop.threshold(),
            comparison.noise() == null ? 0 : stop.generations());
  }

  boolean restartsWhenCancelled() {
    return models.stream()
        .flatMap(
            model ->
                Stream.concat(Stream.of(model.factory()), Stream.ofNullable(model.cheapFactory())))
        .anyMatch(ModelFactory::restartsWhenCancelled);
  }

  public boolean isMultifidelity() {
    return models.stream().anyMatch(model -> model.cheapFactory() != null);
  }

  /** Whether particles carry what they simulated, for adaptive parts and the plot of the fit. */
  public boolean keepsStatistics() {
    return fitsInMemory(sampler, comparison);
  }

  /** Whether what a generation accepts is known only once the generation before has closed. */
  public boolean needsCalibration() {
    return sampler.thresholds().length == 0
        || comparison.isAdaptive()
        || comparison.noise() != null;
  }

  boolean hasAdaptiveTargets() {
    return needsCalibration() || sampler.population().isAdaptive();
  }

  /** The generation after which the run ends at the latest. */
  public int lastGeneration() {
    int listed = sampler.thresholds().length;
    return listed == 0 ? stop.generations() : Math.min(listed, stop.generations());
  }

  /** The same study of other data. */
  public Problem withData(long otherSeed, double[] observed) {
    return new Problem(
        otherSeed, models, modelChoice, comparison.with(observed), sampler, stop, timeoutSeconds);
  }

  Problem endingAfter(int generations) {
    return new Problem(
        seed,
        models,
        modelChoice,
        comparison,
        sampler.withoutBudget(),
        StopRules.afterGenerations(generations),
        Double.POSITIVE_INFINITY);
  }
}
