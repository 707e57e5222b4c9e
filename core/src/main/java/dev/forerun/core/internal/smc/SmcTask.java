package dev.forerun.core.internal.smc;

import dev.forerun.core.model.RandomStream;

/**
 * A share of one sweep's work: the items from {@code first}, of which each has the random stream
 * (seed, sweep, its number). How a sweep is cut into tasks thus changes no result.
 *
 * @param model which of the problem's models is meant
 * @param kernel the key of the shared {@link MoveKernel}, where the work needs one
 * @param known the first scores, where an earlier try ended at an overdue simulation
 * @param setAside whether the task crashes its process, so that every simulation counts as failed
 * @param data to be scored in place of the study's own, unless empty
 */
public record SmcTask(
    int model,
    long seed,
    long sweep,
    int first,
    String kernel,
    Work work,
    double[] known,
    boolean setAside,
    double[] data) {
  public static SmcTask of(int model, long seed, long sweep, int first, String kernel, Work work) {
    return new SmcTask(
        model, seed, sweep, first, kernel, work, new double[0], false, new double[0]);
  }

  /** What is to be done for each item. */
  public sealed interface Work {}

  /** Draws from the kernel's mixture, or from the constrained prior where there is no kernel. */
  public record Draw(int count, int dimension) implements Work {}

  /** Scores given points. */
  public record Score(double[][] points) implements Work {}

  /** Runs a chain from each point, and keeps evenly spaced states, of which the end is the last. */
  public record Walk(SmcTarget target, double[][] points, double[] scores, int steps, int kept)
      implements Work {}

  /** Gives the model's outputs at each point. */
  public record Simulate(double[][] points) implements Work {}

  /** Climbs the likelihood from each point. The probes are the steps of finite differences. */
  public record Climb(double[][] points, double[] probes, int simulations) implements Work {}

  public RandomStream random(int item) {
    return RandomStream.of(seed, sweep, (long) first + item);
  }

  public SmcTask again(double[] scores, boolean crashes) {
    return new SmcTask(model, seed, sweep, first, kernel, work, scores, crashes, data);
  }

  public SmcTask withData(double[] other) {
    return new SmcTask(model, seed, sweep, first, kernel, work, known, setAside, other);
  }
}
