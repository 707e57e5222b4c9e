package dev.forerun.core.internal.smc;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Favours the kinds of move, and the step sizes, that went furthest for each simulation. */
final class MoveTuner {
  private static final int KINDS = Move.ALL.size();
  private static final int TRIED = 0;
  private static final int ACCEPTED = 1;
  private static final int SQUARES = 2;
  private static final int LENGTH = 3;
  private static final int JITTER = 4;
  private static final int FIGURES = 5;
  private static final double FUNNEL_SHARE = 0.15;
  private static final double[] LEAST_SHARE = {0.05, 0.08, 0.03, 0.02, 0.02, 0.01};
  private static final double[] LARGEST_SCALE = {1, 0.9, 1, 1, 2, 2};

  private final double[] shares = {0.4, 0.25, 0.1, 0.15, 0.05, 0.05};
  private final double[] scales;
  private final double[] tried = new double[KINDS];
  private final double[] squares = new double[KINDS];

  MoveTuner(int dimension) {
    scales = new double[] {1, 0.6, 1.2 / Math.sqrt(2.0 * dimension), 0.5, 1, 1};
  }

  /** What one chain's moves achieved. Tallies add up element by element. */
  static double[] emptyTally() {
    return new double[KINDS * FIGURES];
  }

  /** A proposal that needed no simulation still costs a step of the chain. */
  static void countTry(double[] tally, int kind, boolean simulated) {
    tally[kind * FIGURES + TRIED] += simulated ? 1 : 0.2;
  }

  static void countJump(double[] tally, MoveKernel.Proposed move, double squared) {
    int at = move.kind() * FIGURES;
    tally[at + ACCEPTED]++;
    tally[at + SQUARES] += squared;
    tally[at + LENGTH] += Math.sqrt(squared);
    tally[at + JITTER] += Math.sqrt(squared) * move.jitter();
  }

  static double accepted(double[] tally) {
    return IntStream.range(0, KINDS).mapToDouble(kind -> tally[kind * FIGURES + ACCEPTED]).sum();
  }

  /** Funnel moves get a fixed share: they alone reach the neck, which jump lengths do not show. */
  MoveKernel tune(MoveKernel kernel) {
    double funnel = kernel.funnels().isEmpty() ? 0 : FUNNEL_SHARE;
    double[] chances = new double[KINDS];
    Arrays.setAll(
        chances,
        kind -> (1 - funnel) * shares[kind] + (Move.ALL.get(kind) == Move.FUNNEL ? funnel : 0));
    return kernel.tuned(chances, scales.clone());
  }

  void favourJumps() {
    Arrays.setAll(
        shares, kind -> shares[kind] / 2 + (Move.ALL.get(kind) == Move.INDEPENDENT ? 0.5 : 0));
  }

  void learn(double[] tally) {
    double[] merits = new double[KINDS];
    for (int kind = 0; kind < KINDS; kind++) {
      int at = kind * FIGURES;
      // Sizes are weighed by the length of their jumps, not by acceptance: a noisy score refuses
      // the smallest step too (after Fearnhead and Taylor 2013).
      double accepted = tally[at + ACCEPTED];
      double shift =
          tally[at + LENGTH] > 0
              ? 1.5 * tally[at + JITTER] / tally[at + LENGTH] * accepted / (accepted + 2)
              : -Math.min(1, tally[at + TRIED] / 20);
      scales[kind] = Math.max(1e-9, Math.min(LARGEST_SCALE[kind], scales[kind] * Math.exp(shift)));
      tried[kind] = tried[kind] / 2 + tally[at + TRIED];
      squares[kind] = squares[kind] / 2 + tally[at + SQUARES];
      merits[kind] = Math.pow(squares[kind] / (tried[kind] + 1), 2);
    }
    double total = Arrays.stream(merits).sum();
    double free = 1 - Arrays.stream(LEAST_SHARE).sum();
    if (total > 0) {
      Arrays.setAll(shares, kind -> LEAST_SHARE[kind] + free * merits[kind] / total);
    }
  }
}
