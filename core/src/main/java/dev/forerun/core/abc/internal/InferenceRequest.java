package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.work.Memory;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A problem, the method that is to answer it, and the settings as the user gave them.
 *
 * @param given the study keys that were set, among those that only some methods take
 */
public record InferenceRequest(
    Method method, Problem problem, AbcSettings settings, StopRules stop, Set<String> given) {

  /** What every {@link InferenceStudy} is. */
  public interface Source {
    InferenceRequest request();
  }

  public static InferenceRequest of(InferenceStudy study) {
    return ((Source) study).request();
  }

  public InferenceRequest {
    if (Arrays.stream(problem.comparison().observed()).allMatch(Double::isNaN)) {
      throw new InputException("there is nothing to compare with; give observed values");
    }
    for (String key : new TreeSet<>(given)) {
      refusal(method, key)
          .ifPresent(
              reason -> {
                throw new InputException(key + " " + reason);
              });
    }
    if (method == Method.TEMPERING && problem.comparison().noise() == null) {
      throw new InputException(
          "method tempering needs a likelihood; add noise, or use method abc or neural");
    }
  }

  /** The keys that a method takes, among those that not every method does. */
  public static List<String> keysOf(Method method) {
    return switch (method) {
      case ABC ->
          List.of(
              "distance",
              "statistics",
              "thresholds",
              "temperatures",
              "transition",
              "scheduling",
              "adjust",
              "cheap_model",
              "cheap_cost",
              "population.ess",
              "models",
              "stop.generations",
              "stop.threshold",
              "stop.acceptance_rate");
      case TEMPERING -> List.of("models");
      case NEURAL -> List.of("statistics", "scheduling", "reuse");
    };
  }

  /** Why a method does not take a key; empty where it does. */
  public static Optional<String> refusal(Method method, String key) {
    List<String> takers =
        Arrays.stream(Method.values())
            .filter(other -> keysOf(other).contains(key))
            .map(Method::toString)
            .toList();
    return takers.isEmpty() || keysOf(method).contains(key)
        ? Optional.empty()
        : Optional.of(
            "has no use under method %s; remove it, or use method %s"
                .formatted(method, String.join(" or ", takers)));
  }

  /** The population that the user asked for, or the method's own default. */
  public int populationOr(int fallback) {
    return given.contains("population") ? settings.population().max() : fallback;
  }

  /** A lower bound: two populations' parameters, and the least that goes with each particle. */
  public void requireMemory() {
    int population = settings.population().min();
    int parameters =
        problem.models().stream().mapToInt(model -> model.space().size()).min().orElse(0);
    Memory.require(population * (96 + 16L * parameters), "a population of " + population);
  }

  /** Equal for two requests with the same method, seed, priors and data. */
  public String outline() {
    List<Object> parts = new ArrayList<>(List.of(method, problem.seed()));
    for (ModelSpec model : problem.models()) {
      parts.add(model.space().names());
      IntStream.range(0, model.space().size()).forEach(i -> parts.add(model.space().prior(i)));
    }
    return parts + " " + Arrays.hashCode(problem.comparison().observedOutputs());
  }

  public AbcStudy abc() {
    if (method != Method.ABC) {
      throw new InputException("this needs method abc, and the study's method is " + method);
    }
    boolean endsByItself = settings.thresholds().length > 0 || problem.comparison().noise() != null;
    return new AbcStudy(problem, settings, endsByItself ? stop : stop.orDefault());
  }

  /** The same study of other data. */
  public InferenceRequest withData(long seed, double[] observed) {
    return new InferenceRequest(method, problem.withData(seed, observed), settings, stop, given);
  }
}
