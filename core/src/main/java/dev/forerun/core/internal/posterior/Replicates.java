package dev.forerun.core.internal.posterior;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Data sets simulated under a posterior, from simulations that the run has already paid for. Each
 * row holds the statistics that are compared with the data.
 *
 * @param signs each row's weight, 1 or -1
 * @param fitted without measurement noise
 * @param measured with the noise model's noise; the same rows where there is none to add
 */
public record Replicates(Kind kind, double[] signs, double[][] fitted, double[][] measured) {
  private static final int DRAWS = 1000;
  private static final long MOST_VALUES = 4_000_000;
  private static final int STREAM = -7;

  public enum Kind {
    /** Chosen for being close to the data, so they scatter less than new data would. */
    ACCEPTED,
    /** Without the measurement noise, whose widths were not kept. */
    FITTED,
    /** As new data would be. */
    PREDICTIVE
  }

  /** Empty where no simulation was kept. */
  public static Optional<Replicates> of(Fit fit) {
    Comparison comparison = fit.problem().comparison();
    Likelihood noise = comparison.noise();
    int whole = noise == null ? -1 : comparison.layout().size() + noise.extraOutputs();
    Draws all = fit.fresh().size() > 0 ? fit.fresh() : fit.draws();
    double[] weights = new double[all.size()];
    for (int i = 0; i < weights.length; i++) {
      int length = all.statistics()[i].length;
      weights[i] = length == comparison.size() || length == whole ? all.weights()[i] : 0;
    }
    if (!(Arrays.stream(weights).sum() > 0)) {
      return Optional.empty();
    }
    int count = (int) Math.max(100, Math.min(DRAWS, MOST_VALUES / comparison.size()));
    int[] chosen = Resampling.bySize(weights, count, 0.5);
    double[] signs = Arrays.stream(chosen).mapToDouble(i -> Math.signum(weights[i])).toArray();
    Draws drawn = all.select(chosen, signs);
    if (noise == null) {
      Kind kind = fit.fresh().size() > 0 ? Kind.PREDICTIVE : Kind.ACCEPTED;
      return Optional.of(new Replicates(kind, signs, drawn.statistics(), drawn.statistics()));
    }
    if (noise.extraOutputs() > 0
        && Arrays.stream(drawn.statistics()).anyMatch(row -> row.length != whole)) {
      return Optional.of(
          new Replicates(Kind.FITTED, signs, drawn.statistics(), drawn.statistics()));
    }
    return Optional.of(withNoise(fit.problem(), drawn, whole));
  }

  private static Replicates withNoise(Problem problem, Draws drawn, int whole) {
    Comparison comparison = problem.comparison();
    int[] places = comparison.comparedIndices();
    RandomStream random = RandomStream.of(problem.seed(), STREAM, 0);
    double[][] fitted = new double[drawn.size()][];
    double[][] measured = new double[drawn.size()][];
    for (int i = 0; i < fitted.length; i++) {
      double[] row = drawn.statistics()[i];
      double[] outputs = row.length == whole ? row : new double[whole];
      if (row.length != whole) {
        Arrays.fill(outputs, Double.NaN);
        IntStream.range(0, places.length).forEach(k -> outputs[places[k]] = row[k]);
      }
      Parameters parameters = problem.space(drawn.models()[i]).named(drawn.values()[i]);
      double[] noisy = comparison.measure(outputs, parameters, random);
      fitted[i] = Vectors.select(outputs, places);
      measured[i] = Vectors.select(noisy, places);
    }
    return new Replicates(Kind.PREDICTIVE, drawn.weights(), fitted, measured);
  }

  public WeightedSample fitted(int statistic) {
    return column(fitted, statistic);
  }

  public WeightedSample measured(int statistic) {
    return column(measured, statistic);
  }

  private WeightedSample column(double[][] rows, int statistic) {
    return new WeightedSample(Vectors.column(rows, statistic), signs);
  }

  /** What to call one of the statistics in a message. */
  public static String label(Comparison comparison, int statistic) {
    int index = comparison.comparedIndices()[statistic];
    return comparison.hasSummaryStatistics()
        ? "summary statistic " + (index + 1)
        : comparison.layout().label(index);
  }
}
