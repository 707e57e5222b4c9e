package dev.forerun.core.internal.posterior;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighted draws from a posterior, over all the models of a problem.
 *
 * @param values each in the order of its own model's parameters
 * @param weights summing to 1; negative only where a cheap model screened
 * @param distances from the data; under a likelihood, its negative logarithm
 * @param statistics what each draw simulated, without measurement noise: as it is compared with the
 *     data or, under a noise model, its outputs as they came; an empty row where that was not kept
 */
public record Draws(
    int[] models, double[][] values, double[] weights, double[] distances, double[][] statistics) {
  public static final Draws NONE = of(new int[0], new double[0][], new double[0], new double[0]);

  /** Draws that keep no simulations. */
  public static Draws of(int[] models, double[][] values, double[] weights, double[] distances) {
    return new Draws(models, values, weights, distances, new double[weights.length][0]);
  }

  public int size() {
    return weights.length;
  }

  public Draws withValues(double[][] moved) {
    return new Draws(models, moved, weights, distances, statistics);
  }

  /** The places of one model's draws. */
  public int[] of(int model) {
    return IntStream.range(0, size()).filter(i -> models[i] == model).toArray();
  }

  /** The draws at these places, with other weights. */
  public Draws select(int[] places, double[] newWeights) {
    return new Draws(
        Arrays.stream(places).map(i -> models[i]).toArray(),
        Arrays.stream(places).mapToObj(i -> values[i]).toArray(double[][]::new),
        newWeights,
        Vectors.select(distances, places),
        Arrays.stream(places).mapToObj(i -> statistics[i]).toArray(double[][]::new));
  }

  /** At most so many draws that stand for all, by systematic resampling if there are more. */
  public Draws thinned(int most) {
    if (size() <= most) {
      return this;
    }
    int[] chosen = Resampling.bySize(weights, most, 0.5);
    double total = Arrays.stream(chosen).mapToDouble(i -> Math.signum(weights[i])).sum();
    return select(
        chosen, Arrays.stream(chosen).mapToDouble(i -> Math.signum(weights[i]) / total).toArray());
  }

  /** One model's draws, with weights that sum to 1; none if the model has no weight. */
  public Draws given(int model) {
    int[] own = of(model);
    double total = Arrays.stream(own).mapToDouble(i -> weights[i]).sum();
    return total > 0
        ? select(own, Arrays.stream(own).mapToDouble(i -> weights[i] / total).toArray())
        : NONE;
  }

  /** One parameter's values, where all the draws are of one model. */
  public double[] column(int parameter) {
    return Vectors.column(values, parameter);
  }

  /** One parameter's values, given its place in each model; -1 leaves a model out. */
  public WeightedSample sampleOf(int[] columnByModel) {
    int[] chosen = IntStream.range(0, size()).filter(i -> columnByModel[models[i]] >= 0).toArray();
    return new WeightedSample(
        Arrays.stream(chosen).mapToDouble(i -> values[i][columnByModel[models[i]]]).toArray(),
        Vectors.select(weights, chosen));
  }

  public WeightedSample sampleOf(int model, int parameter) {
    int[] own = of(model);
    return new WeightedSample(
        Arrays.stream(own).mapToDouble(i -> values[i][parameter]).toArray(),
        Vectors.select(weights, own));
  }

  public double[] modelShares(int count) {
    double[] shares = new double[count];
    for (int i = 0; i < weights.length; i++) {
      shares[models[i]] += weights[i];
    }
    return shares;
  }
}
