package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.AbcSettings;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.abc.internal.PopulationSize;
import dev.forerun.core.abc.internal.StopRules;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.Rescaling;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What to infer and how: models, priors, data and settings. Immutable, and checked when built. */
public sealed interface InferenceStudy permits CheckedStudy {
  /** A study of one model that all workers call at once. Add its priors to the builder. */
  static Builder of(Model model) {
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
    private static final int MAX_POPULATION = 10_000_000;

    private final Map<String, Hypothesis> models;
    private final boolean modelChoice;
    private final Set<String> given = new HashSet<>();
    private Method method = Method.ABC;
    private long seed = 1;
    private double[] observed = {};
    private Distance distance = Distance.L2;
    private @Nullable SummaryStatistics statistics;
    private @Nullable Noise noise;
    private Rescaling rescaling = Rescaling.NONE;
    private PopulationSize population = PopulationSize.fixed(1000);
    private double[] thresholds = {};
    private double quantile = 0.5;
    private boolean fitsBudget;
    private boolean adjusts;
    private Transition transition = Transition.normal();
    private Scheduling scheduling = Scheduling.LOOK_AHEAD;
    private double cheapCost = 0.05;
    private double timeoutSeconds = Double.POSITIVE_INFINITY;
    private int generations = Integer.MAX_VALUE;
    private double finalThreshold = Double.NEGATIVE_INFINITY;
    private double acceptanceRate;
    private long simulations = Long.MAX_VALUE;
    private double wallSeconds = Double.POSITIVE_INFINITY;

    private Builder(Map<String, Hypothesis> models, boolean modelChoice) {
      this.models = new TreeMap<>(models);
      this.modelChoice = modelChoice;
    }

    /** Building fails where a setting has no use under the method. */
    public Builder method(Method value) {
      method = value;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Adds a parameter to the model, or to every model of a choice. */
    public Builder prior(String name, Distribution prior) {
      models.replaceAll((model, hypothesis) -> hypothesis.prior(name, prior));
      return this;
    }

    /** The data, in the order of the model's outputs. NaN marks a missing value. */
    public Builder observed(double... values) {
      observed = values.clone();
      return this;
    }

    public Builder distance(Distance value) {
      distance = value;
      return given("distance");
    }

    /** The l1 distance, with each output rescaled every generation by its deviation. */
    public Builder adaptiveDistance() {
      distance = Distance.L1;
      rescaling = rescaling == Rescaling.NONE ? Rescaling.DEVIATIONS : rescaling;
      return given("distance");
    }

    public Builder statistics(SummaryStatistics value) {
      statistics = value;
      return given("statistics");
    }

    /** Compares regression estimates of the parameters, fitted anew every generation. */
    public Builder learnedStatistics() {
      rescaling = Rescaling.REGRESSION;
      return given("statistics");
    }

    /** Exact inference under this noise: temperatures falling to 1 replace the thresholds. */
    public Builder noise(Noise value) {
      noise = value;
      return this;
    }

    public Builder population(int size) {
      population = PopulationSize.fixed(particles(size));
      return given("population");
    }

    /** Sizes each generation, within the bounds, to reach this effective sample size. */
    public Builder adaptivePopulation(int effectiveSize, int min, int max) {
      require(min <= max, "the smallest population must not be above the largest");
      population = new PopulationSize(particles(effectiveSize), particles(min), particles(max));
      return given("population.ess");
    }

    /** One threshold a generation, or one temperature under {@link #noise}. */
    public Builder thresholds(double... values) {
      require(values.length > 0, "list at least one threshold");
      for (int i = 0; i < values.length; i++) {
        require(values[i] >= 0, "a threshold must be 0 or more, not " + values[i]);
        require(
            i == 0 || values[i] <= values[i - 1],
            "thresholds must not rise; list them from the largest to the smallest");
      }
      thresholds = values.clone();
      return given("thresholds");
    }

    /** Takes each threshold as this quantile of the last generation's distances. */
    public Builder quantileThresholds(double value) {
      require(value > 0 && value < 1, "the quantile must lie between 0 and 1, not " + value);
      thresholds = new double[0];
      quantile = value;
      return given("thresholds");
    }

    /**
     * Chooses the last quantile threshold so that its generation closes within the simulations
     * left.
     */
    public Builder fitBudget() {
      fitsBudget = true;
      return given("thresholds");
    }

    /** Corrects the posterior for its threshold by linear regression on the statistics. */
    public Builder adjust() {
      adjusts = true;
      return given("adjust");
    }

    public Builder transition(Transition value) {
      transition = value;
      return given("transition");
    }

    public Builder scheduling(Scheduling value) {
      scheduling = value;
      return given("scheduling");
    }

    /** What a cheap model's simulation costs, as a share of the costly one's. */
    public Builder cheapCost(double share) {
      require(share > 0 && share <= 1, "the cheap model's cost must be above 0 and at most 1");
      cheapCost = share;
      return given("cheap_cost");
    }

    /** A simulation that takes longer is a counted failure. */
    public Builder timeout(Duration limit) {
      timeoutSeconds = seconds(limit);
      return this;
    }

    public Builder stopAfterGenerations(int count) {
      require(count >= 1, "the number of generations must be at least 1, not " + count);
      generations = count;
      return given("stop.generations");
    }

    public Builder stopAtThreshold(double value) {
      require(value >= 0, "the final threshold must be 0 or more, not " + value);
      finalThreshold = value;
      return given("stop.threshold");
    }

    public Builder stopBelowAcceptanceRate(double rate) {
      require(rate > 0 && rate <= 1, "the acceptance rate must be above 0 and at most 1");
      acceptanceRate = rate;
      return given("stop.acceptance_rate");
    }

    public Builder stopAfterSimulations(long count) {
      require(count >= 1, "the number of simulations must be at least 1, not " + count);
      simulations = count;
      return this;
    }

    public Builder stopAfter(Duration wallTime) {
      wallSeconds = seconds(wallTime);
      return this;
    }

    public InferenceStudy build() {
      double totalWeight = models.values().stream().mapToDouble(Hypothesis::priorWeight).sum();
      List<ModelSpec> specs = new ArrayList<>();
      models.forEach((name, hypothesis) -> specs.add(hypothesis.spec(name, totalWeight)));
      StopRules stop =
          new StopRules(generations, finalThreshold, acceptanceRate, simulations, wallSeconds);
      Problem problem =
          new Problem(
              seed,
              List.copyOf(specs),
              modelChoice,
              new Comparison(
                  DataLayout.list(observed.length),
                  observed,
                  statistics,
                  distance,
                  noise == null ? null : new NoiseLikelihood(noise),
                  rescaling),
              timeoutSeconds);
      AbcSettings settings =
          new AbcSettings(
              population,
              thresholds,
              quantile,
              fitsBudget,
              transition,
              scheduling,
              cheapCost,
              adjusts);
      if (modelChoice) {
        given.add("models");
      }
      if (problem.isMultifidelity()) {
        given.add("cheap_model");
      }
      InferenceRequest request =
          new InferenceRequest(method, problem, settings, stop, Set.copyOf(given));
      if (method == Method.ABC) {
        var unused = request.abc();
      }
      return new CheckedStudy(request);
    }

    private Builder given(String key) {
      given.add(key);
      return this;
    }

    private static int particles(int size) {
      require(
          size >= 2 && size <= MAX_POPULATION,
          "a population must be from 2 to " + MAX_POPULATION + ", not " + size);
      return size;
    }

    private static double seconds(Duration duration) {
      require(!duration.isNegative() && !duration.isZero(), "a time limit must be above 0");
      return duration.toSeconds() + duration.toNanosPart() * 1e-9;
    }

    private static void require(boolean holds, String message) {
      if (!holds) {
        throw new InputException(message);
      }
    }
  }
}
