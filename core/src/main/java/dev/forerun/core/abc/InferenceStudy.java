package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.RequestBuilder;
import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.NamedModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What to infer and how: models, priors, data and settings. Immutable, and checked when built. */
public sealed interface InferenceStudy permits CheckedStudy {
  /** A study of one model that all workers call at once. Add its priors to the builder. */
  static Builder of(Model model) {
    return of(Hypothesis.of(model));
  }

  /** As {@link #of(Model)}, for a model whose outputs meet {@link Observations} by name. */
  static Builder of(NamedModel model) {
    return of(Hypothesis.of(model));
  }

  static Builder of(Hypothesis model) {
    return new Builder(Map.of("model", model), false);
  }

  /** A choice between named models, taken in the order of their names. */
  static Builder choosing(Map<String, Hypothesis> models) {
    if (models.size() < 2) {
      throw new InputException("model choice needs at least two models");
    }
    return new Builder(models, true);
  }

  /** Collects a study's settings. Each has the default of the study file's key. */
  final class Builder {
    private final RequestBuilder settings = new RequestBuilder();
    private final Map<String, Hypothesis> models;
    private final boolean modelChoice;
    private final Map<String, Noise> noiseByOutput = new HashMap<>();
    private double[] observed = {};
    private @Nullable Observations observations;
    private @Nullable Noise noise;
    private boolean samples;

    private Builder(Map<String, Hypothesis> models, boolean modelChoice) {
      this.models = new TreeMap<>(models);
      this.modelChoice = modelChoice;
    }

    /** Building fails where a setting has no use under the method. */
    public Builder method(Method value) {
      settings.method(value);
      return this;
    }

    public Builder seed(long value) {
      settings.seed(value);
      return this;
    }

    /** Adds a parameter to the model, or to every model of a choice. */
    public Builder prior(String name, Distribution prior) {
      models.replaceAll((model, hypothesis) -> hypothesis.prior(name, prior));
      return this;
    }

    /** Confines the prior of the model, or of every model; see {@link Hypothesis#constraint}. */
    public Builder constraint(String comparison) {
      models.replaceAll((model, hypothesis) -> hypothesis.constraint(comparison));
      return this;
    }

    /** The data by name, time and condition. */
    public Builder observed(Observations data) {
      observations = data;
      return this;
    }

    /** The data, in the order of the model's outputs. NaN marks a missing value. */
    public Builder observed(double... values) {
      observed = values.clone();
      observations = null;
      return this;
    }

    public Builder distance(Distance value) {
      settings.distance(value);
      samples = false;
      return this;
    }

    /** The l1 distance, with each output rescaled every generation by its deviation. */
    public Builder adaptiveDistance() {
      settings.adaptiveDistance();
      return this;
    }

    /** Takes each output as a sample of any length, and sums their 1-Wasserstein distances. */
    public Builder wassersteinDistance() {
      samples = true;
      return this;
    }

    /** Multiplies an output's differences from the data, under any built-in distance. */
    public Builder weight(String output, double weight) {
      settings.weight(output, weight);
      return this;
    }

    public Builder statistics(SummaryStatistics value) {
      settings.statistics(value);
      return this;
    }

    /** Compares regression estimates of the parameters, fitted anew every generation. */
    public Builder learnedStatistics() {
      settings.learnedStatistics();
      return this;
    }

    /** Exact inference under this noise: temperatures falling to 1 replace the thresholds. */
    public Builder noise(Noise value) {
      noise = value;
      return this;
    }

    /** The noise of one output, in place of the common one. */
    public Builder noise(String output, Noise value) {
      noiseByOutput.put(output, value);
      return this;
    }

    public Builder population(int size) {
      settings.population(size);
      return this;
    }

    /** Sizes each generation, within the bounds, to reach this effective sample size. */
    public Builder adaptivePopulation(int effectiveSize, int min, int max) {
      settings.adaptivePopulation(effectiveSize, min, max);
      return this;
    }

    /** One threshold a generation, or one temperature under {@link #noise}. */
    public Builder thresholds(double... values) {
      settings.thresholds(values);
      return this;
    }

    /** Takes each threshold as this quantile of the last generation's distances. */
    public Builder quantileThresholds(double value) {
      settings.quantileThresholds(value);
      return this;
    }

    /**
     * Chooses the last quantile threshold so that its generation closes within the simulations
     * left.
     */
    public Builder fitBudget() {
      settings.fitBudget();
      return this;
    }

    /** Corrects the posterior for its threshold by linear regression on the statistics. */
    public Builder adjust() {
      settings.adjust();
      return this;
    }

    public Builder transition(Transition value) {
      settings.transition(value);
      return this;
    }

    public Builder scheduling(Scheduling value) {
      settings.scheduling(value);
      return this;
    }

    /** What a cheap model's simulation costs, as a share of the costly one's. */
    public Builder cheapCost(double share) {
      settings.cheapCost(share);
      return this;
    }

    /** A simulation that takes longer is a counted failure. */
    public Builder timeout(Duration limit) {
      settings.timeout(limit);
      return this;
    }

    public Builder stopAfterGenerations(int count) {
      settings.stopAfterGenerations(count);
      return this;
    }

    public Builder stopAtThreshold(double value) {
      settings.stopAtThreshold(value);
      return this;
    }

    public Builder stopBelowAcceptanceRate(double rate) {
      settings.stopBelowAcceptanceRate(rate);
      return this;
    }

    public Builder stopAfterSimulations(long count) {
      settings.stopAfterSimulations(count);
      return this;
    }

    public Builder stopAfter(Duration wallTime) {
      settings.stopAfter(wallTime);
      return this;
    }

    public InferenceStudy build() {
      ArrangedData data =
          observations == null
              ? ArrangedData.list(observed, samples)
              : observations.arranged(samples);
      double totalWeight = models.values().stream().mapToDouble(Hypothesis::priorWeight).sum();
      List<ModelSpec> specs = new ArrayList<>();
      models.forEach((name, hypothesis) -> specs.add(hypothesis.spec(name, totalWeight, data)));
      Likelihood likelihood = NoiseLikelihood.of(noise, noiseByOutput, data.layout());
      return new CheckedStudy(
          settings.build(
              specs, modelChoice, new Measurements(data.layout(), data.values(), likelihood)));
    }
  }
}
