package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.InProcess;
import dev.forerun.core.internal.smc.TemperedDraws;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Equally weighted draws from the prior times a power of a learned likelihood.
 *
 * @param logLikelihoods at full power
 * @param groups of draws that are independent of each other
 * @param correlation of the sampler's chains with where they began; near 1 if they were stuck
 */
public record LearnedPosterior(
    double[][] values, double[] logLikelihoods, int[] groups, double correlation) {
  /** The sampler starts from a normal law this much wider than the newest parameters. */
  private static final double WIDENING = 1.25;

  private static final int STREAM = 102;

  /** The sampler starts about {@code newest}: the learned region may be a speck of the prior. */
  public static LearnedPosterior sample(
      Problem problem,
      LearnedLikelihood likelihood,
      List<double[]> newest,
      double power,
      int draws,
      LearningSettings learning) {
    ParameterSpace space = problem.space(0);
    RandomStream random = RandomStream.of(learning.seed(), STREAM, 0);
    Whitening start =
        new Whitening(newest.stream().map(v -> scores(space, v, random)).toArray(double[][]::new));
    Function<List<double[]>, double[]> logLikelihood =
        likelihood.of(problem.comparison().observed());
    Thread caller = Thread.currentThread();
    Function<double[][], double[]> target =
        points -> {
          if (caller.isInterrupted()) {
            throw new CancellationException("interrupted");
          }
          List<double[]> scores =
              Arrays.stream(points).map(p -> start.colour(p, WIDENING)).toList();
          List<double[]> values = scores.stream().map(space::fromNormal).toList();
          double[] logs = logLikelihood.apply(values);
          for (int i = 0; i < logs.length; i++) {
            double priorOverStart =
                (Vectors.dot(points[i], points[i]) - Vectors.dot(scores.get(i), scores.get(i))) / 2;
            logs[i] =
                space.satisfies(values.get(i))
                    ? power * logs[i] + priorOverStart
                    : Double.NEGATIVE_INFINITY;
          }
          return logs;
        };
    TemperedDraws drawn =
        InProcess.temper(space.size(), target, 1, draws, random.nextLong(), learning.threads());
    int[] order = shuffled(draws, random);
    int[] groups = drawn.groups();
    double[][] values = new double[draws][];
    Arrays.setAll(values, i -> space.fromNormal(start.colour(drawn.points()[order[i]], WIDENING)));
    return new LearnedPosterior(
        values,
        logLikelihood.apply(Arrays.asList(values)),
        IntStream.of(order).map(i -> groups[i]).toArray(),
        drawn.mixing().correlation());
  }

  /** A whole number stands for a stretch of scores, which may be as wide as the prior. */
  private static double[] scores(ParameterSpace space, double[] values, RandomStream random) {
    double[] scores = space.toNormal(values);
    for (int i = 0; i < scores.length; i++) {
      scores[i] = Math.max(-38, Math.min(38, scores[i]));
      scores[i] += space.prior(i).isDiscrete() ? 0.5 * random.nextGaussian() : 0;
    }
    return scores;
  }

  /** So that any stretch of the draws is a fair sample of them all. */
  private static int[] shuffled(int size, RandomStream random) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}
