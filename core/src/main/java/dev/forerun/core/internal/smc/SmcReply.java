package dev.forerun.core.internal.smc;

import java.util.Arrays;
import java.util.List;

/**
 * A task's points and their scores, item by item.
 *
 * @param tallies for each chain, what its moves achieved
 * @param overdue whether the task was cut short; the scores are then all it had simulated
 */
public record SmcReply(
    double[][] points, double[] scores, double[][] tallies, Spent spent, boolean overdue) {
  /** What some work cost. The first failure is empty where there was none, or no word of it. */
  public record Spent(long simulations, long failures, String firstFailure) {
    public static final Spent NOTHING = new Spent(0, 0, "");

    public Spent plus(Spent more) {
      return new Spent(
          simulations + more.simulations,
          failures + more.failures,
          firstFailure.isEmpty() ? more.firstFailure : firstFailure);
    }
  }

  /** The replies of a sweep as one, in their order. */
  static SmcReply joined(List<SmcReply> replies) {
    return new SmcReply(
        replies.stream().flatMap(reply -> Arrays.stream(reply.points)).toArray(double[][]::new),
        replies.stream().flatMapToDouble(reply -> Arrays.stream(reply.scores)).toArray(),
        replies.stream().flatMap(reply -> Arrays.stream(reply.tallies)).toArray(double[][]::new),
        replies.stream().map(SmcReply::spent).reduce(Spent.NOTHING, Spent::plus),
        false);
  }

  SmcReply blaming(String failure) {
    return new SmcReply(points, scores, tallies, spent.plus(new Spent(0, 0, failure)), overdue);
  }
}
