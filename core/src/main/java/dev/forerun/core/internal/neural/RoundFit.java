package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.neural.likelihood.LearnedLikelihood;
import dev.forerun.core.internal.neural.likelihood.LearnedPosterior;
import dev.forerun.core.internal.neural.likelihood.LearningSettings;
import dev.forerun.core.internal.neural.likelihood.SimulatedData;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What one fit learned, and its draws as a {@link Round} keeps them. */
record RoundFit(
    LearnedLikelihood likelihood, LearnedPosterior posterior, Draws draws, List<double[]> tried) {
  /** The next simulations come from the likelihood to this power, wider than the posterior. */
  private static final double POWER = 0.5;

  /** Of the first round after reused simulations, whose run may have had a narrower prior. */
  private static final double PRIOR_SHARE = 0.3;

  private static final int LEARNING_STREAM = 4;
  private static final int PRIOR_DRAWS = 1000;

  /** Gathers what the plan names, so that the job shares nothing with the driver. */
  static Function<Executor, RoundFit> job(
      Problem problem, FitPlan plan, TicketLog log, Proposals proposals, List<Simulation> reused) {
    List<Simulation> own =
        IntStream.range(0, plan.upTo()).filter(plan::learnsFrom).mapToObj(log::get).toList();
    List<double[]> running = IntStream.of(plan.unfinished()).mapToObj(proposals::valuesOf).toList();
    List<double[]> newest = new ArrayList<>(running);
    own.stream()
        .filter(simulation -> simulation.ticket() >= plan.upTo() - plan.newest())
        .forEach(simulation -> newest.add(simulation.values()));
    if (plan.upTo() == 0) {
      IntStream.range(0, PRIOR_DRAWS).forEach(i -> newest.add(proposals.fromPrior(-1 - i)));
    }
    long seed = RandomStream.of(problem.seed(), LEARNING_STREAM, plan.upTo()).nextLong();
    return threads -> {
      List<SimulatedData> data = new ArrayList<>();
      reused.forEach(each -> data.add(TicketLog.measured(problem, each, -1 - data.size())));
      own.forEach(each -> data.add(TicketLog.measured(problem, each, each.ticket())));
      LearningSettings learning = new LearningSettings(plan.last(), seed, threads);
      LearnedLikelihood likelihood = new LearnedLikelihood(problem, data, newest, learning);
      double power = plan.last() ? 1 : POWER;
      LearnedPosterior posterior =
          LearnedPosterior.sample(problem, likelihood, newest, power, plan.draws(), learning);
      double unseenShare = plan.upTo() == 0 ? PRIOR_SHARE : 2.0 * running.size() / plan.newest();
      return new RoundFit(
          likelihood,
          posterior,
          drawsOf(posterior, power, plan.upTo() == 0 ? newest : running, unseenShare),
          data.stream().filter(each -> !each.failed()).map(SimulatedData::values).toList());
    };
  }

  /**
   * The fit has not seen the simulations that are still running, and may have lost a region where
   * all are slow. So their parameters keep a share of the next round, at no weight.
   */
  private static Draws drawsOf(
      LearnedPosterior posterior, double power, List<double[]> unseen, double share) {
    double[][] values = posterior.values().clone();
    double[] logs = posterior.logLikelihoods();
    double highest = Arrays.stream(logs).max().orElseThrow();
    double[] weights =
        Arrays.stream(logs).map(log -> Math.exp((1 - power) * (log - highest))).toArray();
    int kept = 0;
    for (int i = 0; i < values.length; i++) {
      if (kept < share * i && logs[i] < highest) {
        values[i] = unseen.get(kept++ % unseen.size());
        weights[i] = 0;
      }
    }

    return Draws.of(
        new int[values.length],
        values,
        Vectors.normalised(weights),
        Arrays.stream(logs).map(log -> -log).toArray());
  }
}
