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
}
