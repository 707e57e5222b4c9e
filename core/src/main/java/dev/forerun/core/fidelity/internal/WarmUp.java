package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.Switching;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * Runs every kind of run until the compiler has stopped making them faster. Patience is counted on
 * the worker's own CPU clock, so on a busy machine the compiler's threads get longer too.
 */
final class WarmUp {
  private static final long STREAM = -1;
  private static final long PASS_NANOS = 100_000_000;
  private static final long PATIENCE_NANOS = 700_000_000;
  private static final long RUN_WALL_NANOS = 200_000_000;
  private static final double GAIN = 0.95;

  /** A model that waits, and so uses no CPU time, must not stay here for ever. */
  private static final int WALL_ALLOWANCE = 5;

  private final Runs runs;
  private final List<Switching> rules;
  private final double[] best;
  private int replicatesInPass = Integer.MAX_VALUE;

  /** The first rule is the all-high one, and the last is the one to be measured. */
  WarmUp(Runs runs, List<Switching> rules) {
    this.runs = runs;
    this.rules = rules;
    best = new double[rules.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
  }

  void run(Duration longest) {
    long wallEnd = System.nanoTime() + WALL_ALLOWANCE * longest.toNanos();
    long start = runs.nanos();
    long lastGain = start;
    for (long now = start;
        now - start < longest.toNanos() && now - lastGain < PATIENCE_NANOS;
        now = runs.nanos()) {
      if (System.nanoTime() - wallEnd > 0) {
        return;
      }
      if (gainsInPass()) {
        lastGain = runs.nanos();
      }
    }
  }

  /** Every pass runs the same replicates, so that its cost can be compared with the others'. */
  private boolean gainsInPass() {
    double[] nanos = new double[best.length];
    double[] transitions = new double[best.length];
    long passStart = System.nanoTime();
    boolean first = replicatesInPass == Integer.MAX_VALUE;
    for (int replicate = 0; replicate < replicatesInPass; replicate++) {
      Runs.Seed seed = new Runs.Seed(STREAM, replicate);
      for (int i = 0; i < best.length; i++) {
        long before = runs.nanos();
        transitions[i] += 1 + (double) runs.rehearse(rules.get(i), seed, RUN_WALL_NANOS);
        nanos[i] += (double) (runs.nanos() - before);
      }
      Switching rule = rules.get(rules.size() - 1);
      var unused =
          replicate % 2 == 0
              ? runs.metered(rule, seed, RUN_WALL_NANOS)
              : runs.shadowed(rule, seed, RUN_WALL_NANOS);
      if (first && replicate > 0 && System.nanoTime() - passStart > PASS_NANOS) {
        replicatesInPass = replicate + 1;
      }
    }
    boolean gains = false;
    for (int i = 0; i < best.length; i++) {
      if (nanos[i] / transitions[i] < GAIN * best[i]) {
        best[i] = nanos[i] / transitions[i];
        gains = true;
      }
    }
    return gains;
  }
}
