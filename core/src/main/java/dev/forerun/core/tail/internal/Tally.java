package dev.forerun.core.tail.internal;

import java.util.Arrays;

/**
 * What some samples came to. Weights are shares of the Chernoff bound, so none underflows.
 *
 * @param doubtful samples so close to the level that rounding chose their side
 * @param kept for each kept hit, its weight and then each group's sum
 */
public record Tally(
    long samples,
    long hits,
    double weights,
    double squares,
    double heaviest,
    long doubtful,
    long[] levelHits,
    double[] kept) {

  static Tally none(int levels) {
    return new Tally(0, 0, 0, 0, 0, 0, new long[levels], new double[0]);
  }

  /** Both together, without the kept hits. */
  Tally plus(Tally other) {
    long[] both = new long[levelHits.length];
    Arrays.setAll(both, i -> levelHits[i] + other.levelHits[i]);
    return new Tally(
        samples + other.samples,
        hits + other.hits,
        weights + other.weights,
        squares + other.squares,
        Math.max(heaviest, other.heaviest),
        doubtful + other.doubtful,
        both,
        new double[0]);
  }

  /** Adds up one batch. */
  static final class Counter {
    private final SampleBatch batch;
    private final long[] levelHits;
    private final double[] kept;
    private int keptSize;
    private long hits;
    private double weights;
    private double squares;
    private double heaviest;

    Counter(SampleBatch batch, int terms) {
      this.batch = batch;
      levelHits = new long[batch.levels().length];
      kept = new double[batch.keepHits() ? batch.samples() * (terms + 1) : 0];
    }

    void hit(double weight, double[] sums) {
      hits++;
      weights += weight;
      squares += weight * weight;
      heaviest = Math.max(heaviest, weight);
      if (batch.keepHits() && weight > 0) {
        kept[keptSize++] = weight;
        System.arraycopy(sums, 0, kept, keptSize, sums.length);
        keptSize += sums.length;
      }
    }

    void passLevels(double total) {
      for (int i = 0; i < levelHits.length; i++) {
        levelHits[i] += total >= batch.levels()[i] ? 1 : 0;
      }
    }

    Tally tally(long doubtful) {
      double[] hitsKept = Arrays.copyOf(kept, keptSize);
      return new Tally(
          batch.samples(), hits, weights, squares, heaviest, doubtful, levelHits, hitsKept);
    }
  }
}
