package dev.forerun.core.internal.problem;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's parameters and priors, and the coordinates in which kernels work: integer parameters
 * first, and the logarithm of a parameter whose prior is log-uniform or log-normal.
 */
public final class ParameterSpace {
  private static final int MAX_PARAMETERS = 500;

  /** Below this share of the prior, drawing by rejection is too slow and the share too vague. */
  private static final double LEAST_SHARE = 1e-4;

  private static final int SHARE_DRAWS = 4_000_000;
  private static final int SHARE_HITS = 250_000;
  private static final Set<String> RESERVED = Set.of("weight", "distance");

  private final List<String> names;
  private final Distribution[] priors;
  private final boolean[] logarithmic;
  private final int[] parameterOfCoordinate;
  private final int integers;
  private final List<Constraint> constraints;
  private final @Nullable InheritedPrior inherited;
  private final double logShare;

  public ParameterSpace(Map<String, Distribution> namedPriors) {
    this(namedPriors, List.of());
  }

  public ParameterSpace(Map<String, Distribution> namedPriors, List<Constraint> constraints) {
    this(namedPriors, constraints, null);
  }

  ParameterSpace(
      Map<String, Distribution> namedPriors,
      List<Constraint> constraints,
      @Nullable InheritedPrior inherited) {
    this.inherited = inherited;
    if (namedPriors.size() > MAX_PARAMETERS) {
      throw new InputException("a model may have at most " + MAX_PARAMETERS + " priors");
    }
    names = List.copyOf(namedPriors.keySet());
    for (String name : names) {
      if (name.isBlank() || RESERVED.contains(name)) {
        throw new InputException(
            "a parameter cannot be called '"
                + name
                + "', since posterior.csv needs a column of its own for it; rename it");
      }
    }
    priors = namedPriors.values().toArray(Distribution[]::new);
    logarithmic = new boolean[priors.length];
    for (int i = 0; i < priors.length; i++) {
      logarithmic[i] =
          priors[i].family() == Distribution.Family.LOG_UNIFORM
              || priors[i].family() == Distribution.Family.LOG_NORMAL;
    }
    integers = (int) Arrays.stream(priors).filter(Distribution::isDiscrete).count();
    parameterOfCoordinate =
        IntStream.concat(
                IntStream.range(0, size()).filter(i -> priors[i].isDiscrete()),
                IntStream.range(0, size()).filter(i -> !priors[i].isDiscrete()))
            .toArray();
    this.constraints = List.copyOf(constraints);
    logShare = constraints.isEmpty() ? 0 : Math.log(share());
  }

  /** Counted from a fixed seed, so that every node finds the same. */
  private double share() {
    RandomStream random = RandomStream.of(0);
    int draws = 0;
    int hits = 0;
    // A share that is plainly too small is refused early.
    while (draws < SHARE_DRAWS && hits < SHARE_HITS && hits + 20 > 0.7 * LEAST_SHARE * draws) {
      hits += satisfies(sampleUnconstrained(random)) ? 1 : 0;
      draws++;
    }
    if (hits < LEAST_SHARE * draws) {
      throw new InputException(
          ("%s of %s draws from the priors satisfy %s, and at least 1 in %s must; narrow the priors,"
                  + " or infer differences or ratios and let the model work out the rest")
              .formatted(
                  hits == 0 ? "none" : "only " + hits,
                  Numbers.count(draws),
                  String.join(" and ", constraints.stream().map(Constraint::text).toList()),
                  Numbers.count(Math.round(1 / LEAST_SHARE))));
    }
    return hits / (double) draws;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  /** Whether the values meet every constraint. */
  public boolean satisfies(double[] values) {
    for (int i = 0; i < constraints.size(); i++) {
      if (!constraints.get(i).holds().test(values)) {
        return false;
      }
    }
    return true;
  }

  /** The logarithm of the share of the unconstrained prior that meets the constraints. */
  public double logShare() {
    return logShare;
  }

  /** The values at these normal scores, which are N(0, I) under the unconstrained prior. */
  public double[] fromNormal(double[] scores) {
    double[] values = new double[size()];
    Arrays.setAll(values, i -> isInherited(i) ? 0 : NormalScores.value(priors[i], scores[i]));
    if (inherited != null) {
      inherited.fromNormal(scores, values);
    }
    return values;
  }

  /** The inverse of {@link #fromNormal}; a whole number goes to the middle of its step. */
  public double[] toNormal(double[] values) {
    double[] scores = new double[size()];
    Arrays.setAll(scores, i -> isInherited(i) ? 0 : NormalScores.score(priors[i], values[i]));
    if (inherited != null) {
      inherited.toNormal(values, scores);
    }
    return scores;
  }

  public int size() {
    return priors.length;
  }

  public List<String> names() {
    return names;
  }

  /** Whether the parameter's prior is an earlier posterior, which is not {@link #prior}. */
  public boolean isInherited(int parameter) {
    return inherited != null && parameter < inherited.size();
  }

  /** For an inherited parameter, its prior in the earlier study, which has the same support. */
  public Distribution prior(int parameter) {
    return priors[parameter];
  }

  public boolean isLogarithmic(int parameter) {
    return logarithmic[parameter];
  }

  public Parameters named(double[] values) {
    return new Parameters(names, values);
  }

  /** How many of the leading coordinates are whole numbers. */
  public int integers() {
    return integers;
  }

  /** A draw from the prior, constraints included. */
  public double[] sample(RandomStream random) {
    double[] values;
    do {
      values = sampleUnconstrained(random);
    } while (!satisfies(values));
    return values;
  }

  private double[] sampleUnconstrained(RandomStream random) {
    double[] values = new double[size()];
    if (inherited != null) {
      inherited.sample(random, values);
    }
    for (int i = inherited == null ? 0 : inherited.size(); i < values.length; i++) {
      values[i] = priors[i].sample(random);
    }
    return values;
  }

  public double[] toCoordinates(double[] values) {
    double[] coordinates = new double[size()];
    for (int c = 0; c < coordinates.length; c++) {
      int i = parameterOfCoordinate[c];
      coordinates[c] = logarithmic[i] ? Math.log(values[i]) : values[i];
    }
    return coordinates;
  }

  public double[] toValues(double[] coordinates) {
    double[] values = new double[size()];
    for (int c = 0; c < coordinates.length; c++) {
      int i = parameterOfCoordinate[c];
      values[i] = logarithmic[i] ? Math.exp(coordinates[c]) : coordinates[c];
    }
    return values;
  }

  /** The prior's log density over the coordinates, renormalised within the constraints. */
  public double logPrior(double[] values) {
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      double density = priors[i].logDensity(values[i]);
      if (!(density > Double.NEGATIVE_INFINITY)) {
        return Double.NEGATIVE_INFINITY;
      }
      total += logarithmic[i] ? density + Math.log(values[i]) : density;
    }
    total += inherited == null ? 0 : inherited.logRatio(values);
    return satisfies(values) ? total - logShare : Double.NEGATIVE_INFINITY;
  }

  /** The prior's standard deviation along a coordinate. */
  public double priorSpread(int coordinate) {
    Distribution prior = priors[parameterOfCoordinate[coordinate]];
    return switch (prior.family()) {
      case LOG_NORMAL -> prior.argument(1);
      case LOG_UNIFORM ->
          (Math.log(prior.argument(1)) - Math.log(prior.argument(0))) / Math.sqrt(12);
      default ->
          Double.isFinite(prior.variance())
              ? Math.sqrt(prior.variance())
              : (prior.quantile(0.84) - prior.quantile(0.16)) / 2;
    };
  }
}
