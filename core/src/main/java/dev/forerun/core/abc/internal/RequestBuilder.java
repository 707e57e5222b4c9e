package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.Distance;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.SummaryStatistics;
import dev.forerun.core.abc.Transition;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.Rescaling;
import dev.forerun.core.model.InputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects and checks the settings of an inference, for a study file and the Java API alike. */
public final class RequestBuilder {
  private static final int MAX_POPULATION = 10_000_000;

  private final Set<String> given = new HashSet<>();
  private Method method = Method.ABC;
  private long seed = 1;
  private Distance distance = Distance.L2;
  private @Nullable SummaryStatistics statistics;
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
  private final Map<String, Double> weights = new HashMap<>();

  public RequestBuilder method(Method value) {
    method = value;
    return this;
  }

  public RequestBuilder seed(long value) {
    seed = value;
    return this;
  }

  public RequestBuilder distance(Distance value) {
    distance = value;
    return given("distance");
  }

  public RequestBuilder adaptiveDistance() {
    distance = Distance.L1;
    rescaling = rescaling == Rescaling.NONE ? Rescaling.DEVIATIONS : rescaling;
    return given("distance");
  }

  public RequestBuilder statistics(SummaryStatistics value) {
    statistics = value;
    return given("statistics");
  }

  public RequestBuilder learnedStatistics() {
    rescaling = Rescaling.REGRESSION;
    return given("statistics");
  }

  public RequestBuilder population(int size) {
    population = PopulationSize.fixed(particles(size));
    return given("population");
  }

  public RequestBuilder adaptivePopulation(int effectiveSize, int min, int max) {
    require(min <= max, "the smallest population must not be above the largest");
    population = new PopulationSize(particles(effectiveSize), particles(min), particles(max));
    return given("population.ess");
  }

  public RequestBuilder thresholds(double... values) {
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

  public RequestBuilder quantileThresholds(double value) {
    require(value > 0 && value < 1, "the quantile must lie between 0 and 1, not " + value);
    thresholds = new double[0];
    quantile = value;
    return given("thresholds");
  }

  public RequestBuilder fitBudget() {
    fitsBudget = true;
    return given("thresholds");
  }

  public RequestBuilder adjust() {
    adjusts = true;
    return given("adjust");
  }

  public RequestBuilder transition(Transition value) {
    transition = value;
    return given("transition");
  }

  public RequestBuilder scheduling(Scheduling value) {
    scheduling = value;
    return given("scheduling");
  }

  public RequestBuilder cheapCost(double share) {
    require(share > 0 && share <= 1, "the cheap model's cost must be above 0 and at most 1");
    cheapCost = share;
    return given("cheap_cost");
  }

  public RequestBuilder timeout(Duration limit) {
    timeoutSeconds = seconds(limit);
    return this;
  }

  public RequestBuilder stopAfterGenerations(int count) {
    require(count >= 1, "the number of generations must be at least 1, not " + count);
    generations = count;
    return given("stop.generations");
  }

  public RequestBuilder stopAtThreshold(double value) {
    require(value >= 0, "the final threshold must be 0 or more, not " + value);
    finalThreshold = value;
    return given("stop.threshold");
  }

  public RequestBuilder stopBelowAcceptanceRate(double rate) {
    require(rate > 0 && rate <= 1, "the acceptance rate must be above 0 and at most 1");
    acceptanceRate = rate;
    return given("stop.acceptance_rate");
  }

  public RequestBuilder stopAfterSimulations(long count) {
    require(count >= 1, "the number of simulations must be at least 1, not " + count);
    simulations = count;
    return this;
  }

  public RequestBuilder stopAfter(Duration wallTime) {
    wallSeconds = seconds(wallTime);
    return this;
  }

  /** Multiplies an output's differences from the data. */
  public RequestBuilder weight(String output, double weight) {
    require(weight >= 0 && Double.isFinite(weight), "a weight must be 0 or more, not " + weight);
    weights.put(output, weight);
    return given("distance");
  }

  /** The models return what the data's layout says. */
  public InferenceRequest build(List<ModelSpec> models, boolean modelChoice, Measurements data) {
    StopRules stop =
        new StopRules(generations, finalThreshold, acceptanceRate, simulations, wallSeconds);
    Problem problem =
        new Problem(
            seed,
            List.copyOf(models),
            modelChoice,
            new Comparison(
                data,
                statistics == null ? null : statistics::of,
                distance instanceof NormDistance builtIn ? builtIn.norm() : distance::between,
                rescaling,
                weights),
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
            adjusts,
            KernelScale.SCORES);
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
    return request;
  }

  private RequestBuilder given(String key) {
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
