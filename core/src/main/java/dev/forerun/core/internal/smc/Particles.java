package dev.forerun.core.internal.smc;

/**
 * Equally weighted points of one target. They form {@link #GROUPS} equal runs that never resample
 * from each other, so the spread between groups is an honest measure of error.
 *
 * @param efficiency the share of the points that counts as independent
 */
public record Particles(SmcTarget target, double[][] points, double[] scores, double efficiency) {
  public static final int GROUPS = 8;

  /** The largest multiple of the number of groups that is at most this, and at least one each. */
  public static int evenly(long count) {
    return (int) Math.max(1, Math.min(count, 1 << 30) / GROUPS) * GROUPS;
  }

  public int size() {
    return scores.length;
  }

  public int group(int particle) {
    return particle / (size() / GROUPS);
  }

  /** The log weights that carry these particles to another target. */
  public double[] logWeights(SmcTarget next) {
    double[] logs = new double[size()];
    for (int i = 0; i < logs.length; i++) {
      double factor = next.logFactor(scores[i]);
      logs[i] = factor == Double.NEGATIVE_INFINITY ? factor : factor - target.logFactor(scores[i]);
    }
    return logs;
  }

  /** The place of the highest score. */
  public int best() {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > scores[best] || Double.isNaN(scores[best]) ? i : best;
    }
    return best;
  }
}
