package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.matching.MatchedModels;
import dev.forerun.core.internal.problem.Constraint;
import dev.forerun.core.internal.problem.InheritedPrior;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Priors;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.internal.NamedBatchModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model with its priors, alone or in a model choice. Each method returns a changed copy. */
public final class Hypothesis {
  private final NamedModelFactory model;
  private final @Nullable NamedModelFactory cheapModel;
  private final Priors priors;
  private final double priorWeight;

  private Hypothesis(
      NamedModelFactory model,
      @Nullable NamedModelFactory cheapModel,
      Priors priors,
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

  /** A model that names its outputs, and that all workers call at once. */
  public static Hypothesis of(NamedModel model) {
    return namedPerWorker(shared(model));
  }

  /** A model of which each worker gets its own. */
  public static Hypothesis perWorker(ModelFactory model) {
    return namedPerWorker(new Positional(model));
  }

  public static Hypothesis namedPerWorker(NamedModelFactory model) {
    return new Hypothesis(model, null, Priors.NONE, 1);
  }

  public Hypothesis prior(String name, Distribution prior) {
    return with(priors.and(name, prior));
  }

  /**
   * Takes an earlier study's posterior, with its correlations and constraints, as the prior of all
   * its parameters. That study must have had one model.
   */
  public Hypothesis priorsFrom(InferenceStudy earlier, Posterior posterior) {
    Problem problem = InferenceRequest.of(earlier).problem();
    if (problem.modelChoice()) {
      throw new InputException("the earlier study chose between models; fit the chosen one alone");
    }
    ParameterSpace space = problem.space(0);
    Map<String, Distribution> before = new LinkedHashMap<>();
    space.names().forEach(name -> before.put(name, space.prior(before.size())));
    double[][] values = new double[posterior.size()][];
    Arrays.setAll(
        values, i -> space.names().stream().mapToDouble(posterior.parameters(i)::get).toArray());
    double[] weights = IntStream.range(0, values.length).mapToDouble(posterior::weight).toArray();
    Priors all = priors.inheriting(new InheritedPrior(before, values, weights));
    for (Constraint constraint : space.constraints()) {
      all = all.constrained(names -> constraint.onFirst(space.size()));
    }
    return with(all);
  }

  /** Confines the prior to where a comparison such as {@code a > b} holds, and renormalises it. */
  public Hypothesis constraint(String comparison) {
    return with(priors.constrained(names -> Constraint.parse(comparison, names, Map.of())));
  }

  /** As {@link #constraint(String)}, by a test that is safe to call from many threads. */
  public Hypothesis constraint(Predicate<Parameters> holds) {
    return with(
        priors.constrained(
            names ->
                new Constraint(
                    "the constraint", values -> holds.test(new Parameters(names, values)))));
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

  public Hypothesis screenedBy(NamedModel cheap) {
    return new Hypothesis(model, shared(cheap), priors, priorWeight);
  }

  public Hypothesis screenedPerWorker(ModelFactory cheap) {
    return new Hypothesis(model, new Positional(cheap), priors, priorWeight);
  }

  private Hypothesis with(Priors changed) {
    return new Hypothesis(model, cheapModel, changed, priorWeight);
  }

  double priorWeight() {
    return priorWeight;
  }

  ModelSpec spec(String name, double totalWeight, ArrangedData data) {
    ParameterSpace space = priors.space();
    data.conditions().forEach(condition -> condition.apartFrom(space.names()));
    return new ModelSpec(
        name,
        matched(model, data),
        cheapModel == null ? null : matched(cheapModel, data),
        space,
        priorWeight / totalWeight);
  }

  /** A program has no terminal to warn on, so a matching that would be a guess is refused. */
  private static ModelFactory matched(NamedModelFactory model, ArrangedData data) {
    if (model instanceof Positional positional && data.isPlainList()) {
      return positional.models();
    }
    return new MatchedModels(
        model,
        data,
        false,
        doubt -> {
          throw new InputException(doubt);
        });
  }

  private record Positional(ModelFactory models) implements NamedModelFactory {
    @Override
    public NamedModel open() throws Exception {
      return NamedBatchModel.positional(models.open());
    }

    @Override
    public boolean restartsWhenCancelled() {
      return models.restartsWhenCancelled();
    }
  }

  // One worker's abort or close must not reach a model that the others are using.
  private static ModelFactory shared(Model model) {
    Model borrowed = (parameters, random) -> model.simulate(parameters, random);
    return () -> borrowed;
  }

  private static NamedModelFactory shared(NamedModel model) {
    record Borrowed(NamedModel model, NamedModel.TimeUse timeUse) implements NamedModel {
      @Override
      public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random)
          throws Exception {
        return model.simulate(parameters, times, random);
      }
    }
    return () -> new Borrowed(model, model.timeUse());
  }
}
