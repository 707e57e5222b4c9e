package dev.forerun.core.internal.smc;

import dev.forerun.core.internal.work.DirectContext;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.model.RunFailedException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs a sampler's tasks in this process, for a score that is cheap and best given in batches. */
public record InProcess(ScoreFunction function, Executor executor) implements SmcWorkers {
  private static final int BATCH = 256;
  private static final int CHAINS = 1000;
  private static final int KEPT = 4;
  private static final int MOST_STEPS = 40;
  private static final int MOST_PRIOR_DRAWS = 256_000;

  public InProcess(ScoreFunction function) {
    this(function, Runnable::run);
  }

  /**
   * Samples N(0, I) times a power of the likelihood. Nearly all the draws are distinct.
   *
   * @param logLikelihood of a batch of points; NaN counts as negative infinity. With an executor
   *     that has threads, several call it at once, and the result is still the seed's alone
   */
  public static TemperedDraws temper(
      int dimension,
      Function<double[][], double[]> logLikelihood,
      double power,
      int draws,
      long seed,
      Executor executor) {
    Sweeps sweeps =
        new Sweeps(
            new InProcess((points, seeds) -> logLikelihood.apply(points), executor),
            0,
            dimension,
            seed);
    SmcReply prior = sweeps.drawPrior(2 * CHAINS);
    while (Arrays.stream(prior.scores()).filter(Double::isFinite).count() < 100
        && prior.scores().length < MOST_PRIOR_DRAWS) {
      prior = sweeps.drawPrior(2 * prior.scores().length);
    }
    if (Arrays.stream(prior.scores()).noneMatch(Double::isFinite)) {
      throw new RunFailedException(
          "the likelihood is zero at every one of "
              + prior.scores().length
              + " draws of the prior");
    }
    SmcSampler sampler =
        new SmcSampler(sweeps, new SmcTarget.Power(0), prior.points(), prior.scores());
    while (LikelihoodPowers.of(sampler.particles()) < power) {
      sampler.advance(
          LikelihoodPowers.next(sampler.particles(), power),
          new ChainLength(CHAINS, KEPT, 0.3, 2, MOST_STEPS));
    }
    int chains = Particles.evenly((draws + KEPT - 1) / KEPT + Particles.GROUPS - 1);
    int spacing = Math.max(5, Math.min(MOST_STEPS, sampler.mixing().stepsFor(0.1)));
    sampler.advance(
        new SmcTarget.Power(power),
        new ChainLength(chains, KEPT, 1, KEPT * spacing, KEPT * spacing));
    Particles last = sampler.particles();
    int[] chosen =
        IntStream.range(0, draws).map(i -> (int) ((long) i * last.size() / draws)).toArray();
    return new TemperedDraws(
        Arrays.stream(chosen).mapToObj(i -> last.points()[i]).toArray(double[][]::new),
        sampler.constant(),
        sampler.mixing());
  }

  @Override
  public List<SmcReply> run(List<SmcTask> tasks, List<Shared> kernels) {
    List<CompletableFuture<SmcReply>> replies =
        tasks.stream()
            .map(task -> CompletableFuture.supplyAsync(() -> reply(task, kernels), executor))
            .toList();
    return replies.stream().map(Tasks::await).toList();
  }

  @Override
  public int itemsPerTask(int steps) {
    return BATCH;
  }

  private SmcReply reply(SmcTask task, List<Shared> kernels) {
    try {
      return TaskRun.of(
          task,
          task.kernel().isEmpty()
              ? null
              : new DirectContext().with(kernels).shared(task.kernel(), MoveKernel.class),
          function);
    } catch (RuntimeException failure) {
      throw failure;
    } catch (Exception failure) {
      throw new RunFailedException("a score failed: " + failure, failure);
    }
  }
}
