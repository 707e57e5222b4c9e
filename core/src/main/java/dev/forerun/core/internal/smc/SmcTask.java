package dev.forerun.core.internal.smc;

/**
 * A share of one sweep's work: the items from {@code first}, of which each has the random stream
 * (seed, sweep, its number). How a sweep is cut into tasks thus changes no result.
 *
 * @param model which of the workload's score functions is meant
 * @param kernel the key of the shared {@link MoveKernel}, where the work needs one
 * @param known the first scores, where an earlier try ended at an overdue simulation
 */
public record SmcTask(
    int model, long seed, long sweep, int first, String kernel, Work work, double[] known) {
  /** What is to be done for each item. */
  public sealed interface Work {}

  /** Draws from the kernel's mixture, or from the constrained prior where there is no kernel. */
  public record Draw(int count, int dimension) implements Work {}

  /** Scores given points. */
  public record Score(double[][] points) implements Work {}

  /** Runs a chain from each point, and keeps evenly spaced states, of which the end is the last. */
  public record Walk(SmcTarget target, double[][] points, double[] scores, int steps, int kept)
      implements Work {}

  SmcTask knowing(double[] scores) {
    return new SmcTask(model, seed, sweep, first, kernel, work, scores);
  }
}
