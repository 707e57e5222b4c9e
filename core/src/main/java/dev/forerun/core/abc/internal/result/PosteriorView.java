package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.GenerationSummary;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A generation's particles as the API shows them. */
public final class PosteriorView implements Posterior {
  private final Problem problem;
  private final Generation generation;

  public PosteriorView(Problem problem, Generation generation) {
    this.problem = problem;
    this.generation = generation;
  }

  @Override
  public int size() {
    return generation.particles().size();
  }

  @Override
  public List<String> names() {
    return problem.parameterNames();
  }

  @Override
  public Parameters parameters(int particle) {
    Particle chosen = generation.particles().get(particle);
    return problem.space(chosen.model()).named(chosen.values());
  }

  @Override
  public String model(int particle) {
    return problem.models().get(generation.particles().get(particle).model()).name();
  }

  @Override
  public double weight(int particle) {
    return generation.weights()[particle];
  }

  @Override
  public double distance(int particle) {
    return generation.particles().get(particle).distance();
  }

  @Override
  public GenerationSummary generation() {
    return new GenerationView(generation.figures());
  }

  @Override
  public Marginal marginal(String name) {
    return marginal(name, model -> true);
  }

  @Override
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
    return new MarginalView(generation.sampleOf(column));
  }

  @Override
  public Map<String, Double> modelProbabilities() {
    double[] shares = generation.modelShares(problem.models().size());
    Map<String, Double> probabilities = new LinkedHashMap<>();
    for (int model = 0; model < shares.length; model++) {
      probabilities.put(problem.models().get(model).name(), shares[model]);
    }
    return Collections.unmodifiableMap(probabilities);
  }

  private record MarginalView(WeightedSample sample) implements Marginal {
    @Override
    public double mean() {
      return sample.mean();
    }

    @Override
    public double meanError() {
      return sample.meanError();
    }

    @Override
    public double sd() {
      return sample.sd();
    }

    @Override
    public double quantile(double probability) {
      return sample.quantile(probability);
    }
  }
}
