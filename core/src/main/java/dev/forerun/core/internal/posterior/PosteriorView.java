package dev.forerun.core.internal.posterior;

import dev.forerun.core.abc.GenerationSummary;
import dev.forerun.core.abc.Posterior;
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

/** A fit's draws as the API shows them. */
final class PosteriorView implements Posterior {
  private final Problem problem;
  private final Fit fit;
  private final Draws draws;

  PosteriorView(Fit fit) {
    this.fit = fit;
    problem = fit.problem();
    draws = fit.draws();
  }

  @Override
  public int size() {
    return draws.size();
  }

  @Override
  public List<String> names() {
    return problem.parameterNames();
  }

  @Override
  public Parameters parameters(int particle) {
    return problem.space(draws.models()[particle]).named(draws.values()[particle]);
  }

  @Override
  public String model(int particle) {
    return problem.models().get(draws.models()[particle]).name();
  }

  @Override
  public double weight(int particle) {
    return draws.weights()[particle];
  }

  @Override
  public double distance(int particle) {
    return draws.distances()[particle];
  }

  @Override
  public GenerationSummary generation() {
    return new GenerationView(fit.last());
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
    return new MarginalView(draws.sampleOf(column), fit.meanError().of(draws, column));
  }

  @Override
  public Map<String, Double> modelProbabilities() {
    double[] shares = draws.modelShares(problem.models().size());
    Map<String, Double> probabilities = new LinkedHashMap<>();
    for (int model = 0; model < shares.length; model++) {
      probabilities.put(problem.models().get(model).name(), shares[model]);
    }
    return Collections.unmodifiableMap(probabilities);
  }

  private record MarginalView(WeightedSample sample, double meanError) implements Marginal {
    @Override
    public double mean() {
      return sample.mean();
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
