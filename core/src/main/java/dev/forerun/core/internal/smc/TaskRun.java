package dev.forerun.core.internal.smc;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Carries out one task. Its chains advance in step, so that their points are scored in batches. */
public final class TaskRun {
  private static final int MOST_REDRAWS = 10_000_000;
  private static final double[][] NONE = {};
  private static final double[] REFUSED = {};

  private final SmcTask task;
  private final ScoreFunction function;
  private long simulations;
  private long failures;

  private TaskRun(SmcTask task, ScoreFunction function) {
    this.task = task;
    this.function = function;
  }

  /** For draws, scores and walks. */
  public static SmcReply of(SmcTask task, @Nullable MoveKernel kernel, ScoreFunction function)
      throws Exception {
    TaskRun run = new TaskRun(task, function);
    if (task.work() instanceof SmcTask.Walk walk) {
      return run.walk(walk, requireNonNull(kernel));
    }
    if (task.work() instanceof SmcTask.Draw draw) {
      return run.draw(draw, kernel);
    }
    double[][] points = ((SmcTask.Score) task.work()).points();
    return run.reply(NONE, run.score(points, run.streams(points.length)), NONE);
  }

  private SmcReply draw(SmcTask.Draw draw, @Nullable MoveKernel kernel) throws Exception {
    RandomStream[] random = streams(draw.count());
    double[][] points = new double[draw.count()][];
    Arrays.setAll(
        points,
        i ->
            kernel == null
                ? fromPrior(draw.dimension(), random[i])
                : kernel.mixture().sample(random[i]));
    return reply(points, score(points, random), NONE);
  }

  private double[] fromPrior(int dimension, RandomStream random) {
    double[] point = new double[dimension];
    for (int tries = 0; tries < MOST_REDRAWS; tries++) {
      Arrays.setAll(point, j -> random.nextGaussian());
      if (function.admits(point)) {
        return point;
      }
    }
    throw new RunFailedException("the constraints refuse nearly all of the prior; loosen them");
  }

  private SmcReply walk(SmcTask.Walk walk, MoveKernel kernel) throws Exception {
    int chains = walk.points().length;
    RandomStream[] random = streams(chains);
    SmcTarget target = walk.target();
    double[][] at = walk.points().clone();
    double[] scores = walk.scores().clone();
    double[] logMixture = new double[chains];
    Arrays.fill(logMixture, Double.NaN);
    double[][] tallies = new double[chains][];
    Arrays.setAll(tallies, c -> MoveTuner.emptyTally());
    double[][] keptPoints = new double[chains * walk.kept()][];
    double[] keptScores = new double[keptPoints.length];
    MoveKernel.Proposed[] moves = new MoveKernel.Proposed[chains];
    double[] needed = new double[chains];
    double[][] hopeful = new double[chains][];
    for (int step = 1, kept = 0; step <= walk.steps(); step++) {
      for (int c = 0; c < chains; c++) {
        moves[c] = kernel.propose(at[c], logMixture[c], random[c]);
        needed[c] = target.logFactor(scores[c]) - moves[c].logRatio() - random[c].nextExponential();
        hopeful[c] = needed[c] < target.ceiling() ? moves[c].point() : REFUSED;
      }
      double[] proposed = score(hopeful, random);
      for (int c = 0; c < chains; c++) {
        MoveTuner.countTry(tallies[c], moves[c].kind(), hopeful[c].length > 0);
        if (hopeful[c].length > 0 && target.logFactor(proposed[c]) > needed[c]) {
          MoveTuner.countJump(tallies[c], moves[c], kernel.jump(at[c], moves[c].point()));
          at[c] = moves[c].point();
          scores[c] = proposed[c];
          logMixture[c] = moves[c].logMixture();
        }
      }
      if ((long) step * walk.kept() >= (kept + 1L) * walk.steps()) {
        for (int c = 0; c < chains; c++) {
          keptPoints[c * walk.kept() + kept] = at[c];
          keptScores[c * walk.kept() + kept] = scores[c];
        }
        kept++;
      }
    }
    return reply(keptPoints, keptScores, tallies);
  }

  /** A point that is empty, or that the constraints refuse, scores negative infinity for free. */
  private double[] score(double[][] points, RandomStream[] random) throws Exception {
    int[] places = new int[points.length];
    double[][] asked = new double[points.length][];
    long[] seeds = new long[points.length];
    int count = 0;
    for (int i = 0; i < points.length; i++) {
      if (points[i].length > 0 && function.admits(points[i])) {
        places[count] = i;
        asked[count] = points[i];
        seeds[count++] = random[i].nextLong();
      }
    }
    double[] scores = new double[points.length];
    Arrays.fill(scores, Double.NEGATIVE_INFINITY);
    if (count > 0) {
      double[] given = function.scores(Arrays.copyOf(asked, count), Arrays.copyOf(seeds, count));
      for (int i = 0; i < count; i++) {
        scores[places[i]] = given[i];
        failures += Double.isNaN(given[i]) ? 1 : 0;
      }
      simulations += count;
    }
    return scores;
  }

  private RandomStream[] streams(int count) {
    RandomStream[] streams = new RandomStream[count];
    Arrays.setAll(streams, task::random);
    return streams;
  }

  private SmcReply reply(double[][] points, double[] scores, double[][] tallies) {
    return new SmcReply(
        points, scores, tallies, new SmcReply.Spent(simulations, failures, 0, "", 0), false);
  }
}
