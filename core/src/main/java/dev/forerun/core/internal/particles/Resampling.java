package dev.forerun.core.internal.particles;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Equally weighted draws from weighted particles. */
public final class Resampling {
  private Resampling() {}

  /**
   * Evenly spaced along the cumulative weights, from an offset in [0, 1). Weights that are not
   * positive are passed over, and with none that are, there are no draws.
   */
  public static int[] systematic(double[] weights, int count, double offset) {
    int[] positive = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    double total = Arrays.stream(positive).mapToDouble(i -> weights[i]).sum();
    int[] chosen = new int[positive.length == 0 ? 0 : count];
    int at = 0;
    double before = 0;
    for (int draw = 0; draw < chosen.length; draw++) {
      double position = (draw + offset) / count * total;
      while (at + 1 < positive.length && before + weights[positive[at]] <= position) {
        before += weights[positive[at++]];
      }
      chosen[draw] = positive[at];
    }
    return chosen;
  }

  /** For weights of either sign: each is drawn by its size, and a draw counts with its sign. */
  public static int[] bySize(double[] weights, int count, double offset) {
    return systematic(Arrays.stream(weights).map(Math::abs).toArray(), count, offset);
  }
}
