package dev.forerun.core.internal.smc;

import java.util.Arrays;
import java.util.List;

/**
 * A task's points and their scores, item by item.
 *
 * @param rows for each item: a chain's tally of moves, a simulation's outputs, or a peak's
 *     curvature
 * @param overdue whether the task was cut short; the scores are then all it had simulated
 */
public record SmcReply(
    double[][] points, double[] scores, double[][] rows, Spent spent, boolean overdue) {
  /**
   * What some work cost.
   *
   * @param abandoned the failures that were timeouts or crashes
   * @param firstFailure empty where there was none
   */
  public record Spent(
      long simulations, long failures, long abandoned, String firstFailure, double seconds) {
    public static final Spent NOTHING = new Spent(0, 0, 0, "", 0);

    public Spent plus(Spent more) {
      return new Spent(
          simulations + more.simulations,
          failures + more.failures,
          abandoned + more.abandoned,
          firstFailure.isEmpty() ? more.firstFailure : firstFailure,
          seconds + more.seconds);
    }
  }

  /** Several replies as one, in their order. */
  public static SmcReply joined(List<SmcReply> replies) {
    return new SmcReply(
        replies.stream().flatMap(reply -> Arrays.stream(reply.points)).toArray(double[][]::new),
        replies.stream().flatMapToDouble(reply -> Arrays.stream(reply.scores)).toArray(),
        replies.stream().flatMap(reply -> Arrays.stream(reply.rows)).toArray(double[][]::new),
        replies.stream().map(SmcReply::spent).reduce(Spent.NOTHING, Spent::plus),
        false);
  }

  public SmcReply costing(Spent other) {
    return new SmcReply(points, scores, rows, other, overdue);
  }
}
