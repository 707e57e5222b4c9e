package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.Generation;
import dev.forerun.core.abc.internal.ModelSpec;
import dev.forerun.core.abc.internal.Particle;
import dev.forerun.core.abc.internal.Problem;
import dev.forerun.core.abc.internal.WeightedSample;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A weighted sample of the posterior. With a cheap model screening, weights can be negative. */
public final class Posterior {
  private final Problem problem;
  private final Generation generation;

  /** For Forerun's own modules; not part of the API. */
  public Posterior(Problem problem, Generation generation) {
    this.problem = problem;
    this.generation = generation;
  }

  public int size() {
    return generation.particles().size();
  }

  /** The parameters of all the models, each name once. */
  public List<String> names() {
    return problem.parameterNames();
  }

  public Parameters parameters(int particle) {
    Particle chosen = generation.particles().get(particle);
    return problem.space(chosen.model()).named(chosen.values());
  }

  /** The name of the particle's model. */
  public String model(int particle) {
    return problem.models().get(generation.particles().get(particle).model()).name();
  }

  /** The weights sum to 1. */
  public double weight(int particle) {
    return generation.weights()[particle];
  }

  /** Under a noise model, the negative log likelihood. */
  public double distance(int particle) {
    return generation.particles().get(particle).distance();
  }

  /** The generation that these particles are. */
  public GenerationSummary generation() {
    return new GenerationSummary(generation.figures());
  }

  /** One parameter's posterior; in a model choice, averaged over the models that have it. */
  public Marginal marginal(String name) {
    return marginal(name, model -> true);
  }

  /** One parameter's posterior, given one model of a choice. */
  public Marginal marginal(String model, String name) {
    return marginal(name, spec -> spec.name().equals(model));
  }

  private Marginal marginal(String name, Predicate<ModelSpec> included) {
    int[] column =
        problem.models().stream()
            .mapToInt(spec -> included.test(spec) ? spec.space().names().indexOf(name) : -1)
            .toArray();
    if (Arrays.stream(column).allMatch(index -> index < 0)) {
      throw new InputException(
          "there is no parameter '" + name + "' there; choose from " + names());
    }
    return new Marginal(generation.sampleOf(column));
  }

  public Map<String, Double> modelProbabilities() {
    double[] shares = generation.modelShares(problem.models().size());
    Map<String, Double> probabilities = new LinkedHashMap<>();
    for (int model = 0; model < shares.length; model++) {
      probabilities.put(problem.models().get(model).name(), shares[model]);
    }
    return Collections.unmodifiableMap(probabilities);
  }

  /** One parameter's posterior. Every figure is NaN where no particle has the parameter. */
  public static final class Marginal {
    private final WeightedSample sample;

    private Marginal(WeightedSample sample) {
      this.sample = sample;
    }

    public double mean() {
      return sample.mean();
    }

    /** The Monte Carlo standard error of the mean. */
    public double meanError() {
      return sample.meanError();
    }

    public double sd() {
      return sample.sd();
    }

    public double median() {
      return quantile(0.5);
    }

    public double quantile(double probability) {
      return sample.quantile(probability);
    }
  }
}
