package dev.forerun.core.internal.problem;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * An earlier posterior as the joint prior of a model's first parameters: a mixture of normals,
 * fitted in the normal scores of the earlier priors, so that it keeps their bounds.
 *
 * <p>Each parameter is taken given those before it (Rosenblatt 1952), whole numbers last. That
 * gives an exact density, and an exact map from independent normal scores.
 */
public final class InheritedPrior {
  private static final int MOST_POINTS = 4000;
  private static final double LARGEST_SCORE = 30;

  private final Map<String, Distribution> earlierPriors;
  private final Distribution[] priors;
  private final int[] order;
  private final List<NormalComponent> parts;

  /**
   * @param earlierPriors each parameter's prior in the earlier study, in the order of the values
   */
  public InheritedPrior(
      Map<String, Distribution> earlierPriors, double[][] values, double[] weights) {
    this.earlierPriors = new LinkedHashMap<>(earlierPriors);
    priors = earlierPriors.values().toArray(Distribution[]::new);
    order =
        IntStream.range(0, priors.length)
            .boxed()
            .sorted(Comparator.comparing(i -> priors[i].isDiscrete()))
            .mapToInt(i -> i)
            .toArray();
    if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new InputException(
          "the earlier posterior has negative weights, as a cheap model gives; repeat it with the costly model alone");
    }
    double effective = WeightedSample.ess(weights);
    int least = 10 + 5 * priors.length;
    if (!(effective >= least)) {
      throw new InputException(
          "the earlier posterior has an effective size of %s, and a prior needs %s; repeat it with a larger population"
              .formatted(Math.round(effective), least));
    }
    boolean thins = values.length > MOST_POINTS;
    int[] rows =
        thins
            ? Resampling.bySize(weights, MOST_POINTS, 0.5)
            : IntStream.range(0, values.length).toArray();
    double total = thins ? MOST_POINTS : Arrays.stream(weights).sum();
    RandomStream random = RandomStream.of(0);
    parts =
        NormalComponent.mixture(
            Arrays.stream(rows).mapToObj(i -> point(values[i], random)).toArray(double[][]::new),
            Arrays.stream(rows).mapToDouble(i -> (thins ? 1 : weights[i]) / total).toArray(),
            Math.min(effective, MOST_POINTS));
  }

  /** A whole number is spread over the middle of its cell, from which a normal hardly spills. */
  private double[] point(double[] values, RandomStream random) {
    double[] point = new double[order.length];
    for (int j = 0; j < point.length; j++) {
      Distribution prior = priors[order[j]];
      double value = values[order[j]];
      if (value < prior.lowerBound() || value > prior.upperBound() || Double.isNaN(value)) {
        throw new InputException(
            "the earlier posterior holds %s, outside its prior %s; name the run as it was written"
                .formatted(value, prior));
      }
      point[j] = NormalScores.score(prior, value);
      if (prior.isDiscrete()) {
        double room =
            Math.min(
                point[j] - NormalScores.below(prior, value),
                NormalScores.above(prior, value) - point[j]);
        point[j] += Math.min(1, room) * (random.nextDouble() - 0.5);
      }
    }
    return point;
  }

  public Map<String, Distribution> earlierPriors() {
    return Collections.unmodifiableMap(earlierPriors);
  }

  int size() {
    return priors.length;
  }

  void sample(RandomStream random, double[] values) {
    int chosen = 0;
    double left = random.nextDouble() * parts.stream().mapToDouble(NormalComponent::share).sum();
    for (; chosen < parts.size() - 1 && left >= parts.get(chosen).share(); chosen++) {
      left -= parts.get(chosen).share();
    }
    NormalComponent part = parts.get(chosen);
    double[] residuals = new double[size()];
    for (int j = 0; j < residuals.length; j++) {
      Distribution prior = priors[order[j]];
      double mean = part.meanGiven(j, residuals);
      double z = mean + part.sd(j) * random.nextGaussian();
      values[order[j]] = NormalScores.value(prior, z);
      double taken = prior.isDiscrete() ? NormalScores.score(prior, values[order[j]]) : z;
      residuals[j] = (taken - mean) / part.sd(j);
    }
  }

  /** The logarithm of this prior's density over the earlier priors'. */
  double logRatio(double[] values) {
    Conditionals given = new Conditionals();
    double ratio = 0;
    for (int parameter : order) {
      Distribution prior = priors[parameter];
      double z = given.take(values[parameter]);
      ratio += prior.isDiscrete() ? -prior.logDensity(values[parameter]) : 0.5 * z * z;
    }
    return ratio + given.logDensity;
  }

  void fromNormal(double[] scores, double[] values) {
    Conditionals given = new Conditionals();
    for (int parameter : order) {
      values[parameter] = NormalScores.value(priors[parameter], given.solve(scores[parameter]));
      given.take(values[parameter]);
    }
  }

  void toNormal(double[] values, double[] scores) {
    Conditionals given = new Conditionals();
    for (int parameter : order) {
      Distribution prior = priors[parameter];
      double value = values[parameter];
      double z = NormalScores.score(prior, value);
      scores[parameter] =
          prior.isDiscrete()
              ? given.score(NormalScores.below(prior, value), NormalScores.above(prior, value))
              : given.score(z, z);
      given.take(value);
    }
  }

  /** The mixture of one coordinate after another, given the values taken so far. */
  private final class Conditionals {
    private final double[] shares = new double[parts.size()];
    private final double[] means = new double[parts.size()];
    private final double[][] residuals = new double[parts.size()][size()];
    private int coordinate;

    /** Of the coordinates taken, without the constant of the normal density. */
    private double logDensity;

    Conditionals() {
      double total = parts.stream().mapToDouble(NormalComponent::share).sum();
      Arrays.setAll(shares, c -> parts.get(c).share() / total);
      Arrays.setAll(means, c -> parts.get(c).mean()[0]);
    }

    private double standard(int part, double z) {
      return (z - means[part]) / parts.get(part).sd(coordinate);
    }

    /** The normal score of the share that lies below, halfway between two points. */
    double score(double low, double high) {
      double below = 0;
      double above = 0;
      for (int c = 0; c < shares.length; c++) {
        for (int end = 0; end < (low == high ? 1 : 2); end++) {
          double t = standard(c, end == 0 ? low : high);
          double tail = NormalScores.survival(Math.abs(t));
          below += shares[c] * (t < 0 ? tail : 1 - tail);
          above += shares[c] * (t < 0 ? 1 - tail : tail);
        }
      }
      double tail = Math.max(Double.MIN_NORMAL, Math.min(below, above) / (below + above));
      return below <= above ? NormalScores.quantile(tail) : -NormalScores.quantile(tail);
    }

    /** The point with this score, which lies between the parts' own. */
    double solve(double score) {
      double wanted = Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, score));
      DoubleSummaryStatistics own =
          IntStream.range(0, shares.length)
              .mapToDouble(c -> means[c] + wanted * parts.get(c).sd(coordinate))
              .summaryStatistics();
      double low = own.getMin();
      double high = own.getMax();
      if (low == high || score(low, low) >= wanted) {
        return low;
      }
      return score(high, high) <= wanted
          ? high
          : new BrentSolver(1e-15, 1e-15, 1e-12)
              .solve(10_000, z -> score(z, z) - wanted, low, high);
    }

    /** Moves on to the next coordinate, and returns the value's score under the earlier prior. */
    double take(double value) {
      Distribution prior = priors[order[coordinate]];
      double z = NormalScores.score(prior, value);
      double[] logs = new double[shares.length];
      double total = Double.NEGATIVE_INFINITY;
      for (int c = 0; c < logs.length; c++) {
        double t = standard(c, z);
        residuals[c][coordinate] = t;
        logs[c] =
            Math.log(shares[c])
                + (prior.isDiscrete()
                    ? logMass(
                        standard(c, NormalScores.below(prior, value)),
                        standard(c, NormalScores.above(prior, value)))
                    : -0.5 * t * t - Math.log(parts.get(c).sd(coordinate)));
        total = LogSpace.sum(total, logs[c]);
      }
      logDensity += total;
      coordinate++;
      for (int c = 0; c < logs.length && coordinate < size(); c++) {
        shares[c] = Double.isFinite(total) ? Math.exp(logs[c] - total) : shares[c];
        means[c] = parts.get(c).meanGiven(coordinate, residuals[c]);
      }
      return z;
    }
  }

  private static double logMass(double low, double high) {
    return Math.log(
        low > 0
            ? NormalScores.survival(low) - NormalScores.survival(high)
            : NormalScores.survival(-high) - NormalScores.survival(-low));
  }
}
