package dev.forerun.core.internal.problem;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A model's parameters and priors, and the coordinates in which kernels work: integer parameters
 * first, and the logarithm of a parameter whose prior is log-uniform or log-normal.
 */
public final class ParameterSpace {
  private static final int MAX_PARAMETERS = 500;
  private static final Set<String> RESERVED = Set.of("weight", "distance");

  private final List<String> names;
  private final Distribution[] priors;
  private final boolean[] logarithmic;
  private final int[] parameterOfCoordinate;
  private final int integers;

  public ParameterSpace(Map<String, Distribution> namedPriors) {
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
  }

  public int size() {
    return priors.length;
  }

  public List<String> names() {
    return names;
  }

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

  public double[] sample(RandomStream random) {
    double[] values = new double[size()];
    for (int i = 0; i < values.length; i++) {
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

  /** The prior's log density over the coordinates. */
  public double logPrior(double[] values) {
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      double density = priors[i].logDensity(values[i]);
      if (!(density > Double.NEGATIVE_INFINITY)) {
        return Double.NEGATIVE_INFINITY;
      }
      total += logarithmic[i] ? density + Math.log(values[i]) : density;
    }
    return total;
  }

  /** The prior's standard deviation along a coordinate. */
  public double priorSpread(int coordinate) {
    Distribution prior = priors[parameterOfCoordinate[coordinate]];
    return switch (prior.family()) {
      case LOG_NORMAL -> prior.argument(1);
      case LOG_UNIFORM ->
          (Math.log(prior.argument(1)) - Math.log(prior.argument(0))) / Math.sqrt(12);
      default -> Math.sqrt(prior.variance());
    };
  }
}
