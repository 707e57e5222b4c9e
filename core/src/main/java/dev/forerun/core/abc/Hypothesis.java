package dev.forerun.core.abc;

import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of the models in a model choice, with its priors. Each method returns a changed copy. */
public final class Hypothesis {
  private final ModelFactory model;
  private final @Nullable ModelFactory cheapModel;
  private final Map<String, Distribution> priors;
  private final double priorWeight;

  private Hypothesis(
      ModelFactory model,
      @Nullable ModelFactory cheapModel,
      Map<String, Distribution> priors,
      double priorWeight) {
    this.model = model;
    this.cheapModel = cheapModel;
    this.priors = priors;
    this.priorWeight = priorWeight;
  }

  /** A model that all workers call at once. */
  public static Hypothesis of(Model model) {
    return perWorker(shared(model));
  }

  /** A model of which each worker gets its own. */
  public static Hypothesis perWorker(ModelFactory model) {
    return new Hypothesis(model, null, Map.of(), 1);
  }

  public Hypothesis prior(String name, Distribution prior) {
    Map<String, Distribution> more = new LinkedHashMap<>(priors);
    if (more.put(name, prior) != null) {
      throw new InputException("the parameter '" + name + "' has two priors; keep one");
    }
    return new Hypothesis(model, cheapModel, more, priorWeight);
  }

  /** This model's prior probability, relative to the others'. The default is 1. */
  public Hypothesis priorWeight(double weight) {
    if (!(weight > 0 && Double.isFinite(weight))) {
      throw new InputException("a model's prior weight must be above 0, not " + weight);
    }
    return new Hypothesis(model, cheapModel, priors, weight);
  }

  /** A cheap approximation that screens each ticket, given the same random numbers. */
  public Hypothesis screenedBy(Model cheap) {
    return screenedPerWorker(shared(cheap));
  }

  public Hypothesis screenedPerWorker(ModelFactory cheap) {
    return new Hypothesis(model, cheap, priors, priorWeight);
  }

  double priorWeight() {
    return priorWeight;
  }

  ModelSpec spec(String name, double totalWeight) {
    return new ModelSpec(
        name, model, cheapModel, new ParameterSpace(priors), priorWeight / totalWeight);
  }

  // One worker's abort or close must not reach a model that the others are using.
  private static ModelFactory shared(Model model) {
    record Borrowed(Model model) implements Model {
      @Override
      public double[] simulate(Parameters parameters, RandomStream random) throws Exception {
        return model.simulate(parameters, random);
      }
    }
    return () -> new Borrowed(model);
  }
}
