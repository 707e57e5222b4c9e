package dev.forerun.core.internal.neural.network;

import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Fits one network by maximum likelihood. A running average of the weights is scored on held-out
 * examples; the rate falls when that score stalls, and the best average is kept. So a simple
 * problem costs few steps, and a network that learns nothing stays the normal law it began as.
 */
public final class Training {
  public static final int BATCH = 128;
  public static final int FOLDS = 10;
  private static final int MOST_HELD_OUT = 2000;
  private static final double RATE = 6e-3;

  /** Weight decay is this over the number of examples, as a prior on the weights would be. */
  private static final double DECAY = 30;

  private static final int PATIENCE = 3;
  private static final int SLOWINGS = 2;

  /** An example this far above the median loss counts as no worse, so that it cannot decide. */
  private static final double WORST_LOSS = 40;

  private final MixtureNetwork network;
  private final RandomStream random;
  private final List<Example> examples;
  private final Adam adam;
  private final float[] weights;
  private final float[] average;
  private final float[] gradient;
  private final float[] decayMask;
  private final List<Example> batch = new ArrayList<>();
  private int next;
  private double usualNorm = Double.POSITIVE_INFINITY;

  /** Ready for its first {@link #step}; see {@link MixtureNetwork#initialWeights}. */
  public Training(
      DensityFamily form, List<Example> examples, double[][] whitening, RandomStream random) {
    this.examples = new ArrayList<>(examples);
    this.random = random;
    network = new MixtureNetwork(form, examples.get(0).inputs().length, whitening.length, BATCH);
    weights = network.initialWeights(whitening, random);
    average = weights.clone();
    gradient = new float[weights.length];
    decayMask = network.decayMask();
    adam = new Adam(weights.length, 0.99);
  }

  /**
   * Holds out every tenth example from {@code fold} on. An interrupt ends it with a {@link
   * CancellationException}.
   */
  public static TrainedNetwork fit(
      DensityFamily form,
      List<Example> all,
      double[][] whitening,
      int fold,
      int mostSteps,
      RandomStream random) {
    int spacing = Math.max(FOLDS, all.size() / MOST_HELD_OUT);
    List<Example> kept = new ArrayList<>();
    List<Example> heldOut = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      (i % spacing == fold % FOLDS ? heldOut : kept).add(all.get(i));
    }
    return new Training(form, kept, whitening, random).run(form, heldOut, mostSteps);
  }

  private TrainedNetwork run(DensityFamily form, List<Example> heldOut, int mostSteps) {
    int interval = Math.max(20, Math.min(mostSteps / 20, 2 * examples.size() / BATCH));
    float[] best = average.clone();
    double[] bestLosses = losses(heldOut);
    double bestLoss = mean(bestLosses);
    int steps = 0;
    int stalls = 0;
    int slowings = 0;
    while (steps < mostSteps && slowings <= SLOWINGS) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      for (int i = 0; i < interval; i++, steps++) {
        double envelope =
            Math.min((steps + 1) / 20.0, 2.0 * (mostSteps + interval - steps) / mostSteps);
        step(RATE * Math.min(1, envelope) * Math.pow(0.4, slowings));
        blend(average, weights, 2f / interval);
      }
      double[] losses = losses(heldOut);
      double loss = mean(losses);
      stalls = loss < bestLoss - 1e-3 ? 0 : stalls + 1;
      if (loss < bestLoss) {
        bestLoss = loss;
        bestLosses = losses;
        best = average.clone();
      }
      if (stalls >= (slowings == 0 ? 2 * PATIENCE : PATIENCE)) {
        stalls = 0;
        slowings++;
      }
    }
    return new TrainedNetwork(form, best, bestLosses, steps);
  }

  /** One step on the next batch, whose loss it returns. */
  public double step(double rate) {
    batch.clear();
    while (batch.size() < Math.min(BATCH, examples.size())) {
      // A shuffle done one draw at a time.
      int chosen = next + random.nextInt(examples.size() - next);
      batch.add(examples.get(chosen));
      examples.set(chosen, examples.set(next, examples.get(chosen)));
      next = (next + 1) % examples.size();
    }
    double loss = network.loss(weights, batch, gradient);
    double norm = Math.sqrt(Products.dot(gradient, gradient, gradient.length));
    if (!Double.isFinite(norm)) {
      return loss;
    }
    // One outlier must not undo what was learned.
    double allowed = Math.min(norm, 2 * usualNorm);
    if (allowed < norm) {
      Products.add(gradient, (float) (allowed / norm - 1), gradient, gradient.length);
    }
    usualNorm = Double.isInfinite(usualNorm) ? norm + 1e-6 : 0.9 * usualNorm + 0.1 * allowed;
    adam.step(weights, gradient, rate);
    decay(weights, decayMask, (float) (rate * Math.min(1, DECAY / examples.size())));
    return loss;
  }

  private static void decay(float[] weights, float[] mask, float share) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= 1 - share * mask[i];
    }
  }

  private static void blend(float[] average, float[] newest, float share) {
    for (int i = 0; i < average.length; i++) {
      average[i] += share * (newest[i] - average[i]);
    }
  }

  private double[] losses(List<Example> heldOut) {
    double[] losses = network.logDensities(average, heldOut);
    Arrays.setAll(losses, i -> Double.isNaN(losses[i]) ? Double.POSITIVE_INFINITY : -losses[i]);
    double[] sorted = losses.clone();
    Arrays.sort(sorted);
    double worst = sorted[sorted.length / 2] + WORST_LOSS;
    Arrays.setAll(losses, i -> Math.min(worst, losses[i]));
    return losses;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
