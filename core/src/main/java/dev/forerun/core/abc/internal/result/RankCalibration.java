package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.ProposalSampler;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;

/**
 * Simulation-based calibration (Talts et al. 2018). Data are simulated from parameters drawn from
 * the prior; if the inference is right, those rank uniformly in the posteriors.
 */
public final class RankCalibration {
  private static final int TRUTH_STREAM = -2;

  private final Problem problem;

  /** The parameters behind one run's data, and the seed of that run. */
  public record Truth(long seed, int model, double[] values) {
    public InferenceTask.Simulate simulation() {
      return new InferenceTask.Simulate(seed, 0, new int[] {model}, new double[][] {values});
    }
  }

  public RankCalibration(Problem problem) {
    this.problem = problem;
  }

  /** What is ranked: the parameters, and in a model choice the model. */
  public List<String> names() {
    List<String> names = new ArrayList<>(problem.parameterNames());
    if (problem.modelChoice()) {
      names.add("model");
    }
    return names;
  }

  /** A failed simulation is a rejection, so a run's truth is drawn anew until one succeeds. */
  public Truth truth(int run, int attempt) {
    RandomStream random = RandomStream.of(problem.seed(), TRUTH_STREAM, (long) run << 32 | attempt);
    ProposalSampler.Draw draw =
        new ProposalSampler(problem, Proposal.prior(problem, 0, null)).draw(random);
    return new Truth(random.nextLong(), draw.model(), draw.values());
  }

  /** These simulated outputs, with the gaps that the real data have. */
  public double[] data(double[] outputs) {
    double[] real = problem.comparison().observedOutputs();
    double[] data = new double[real.length];
    Arrays.setAll(data, i -> Double.isNaN(real[i]) ? Double.NaN : outputs[i]);
    return data;
  }

  /** From 0 to 1, in the order of {@link #names}; NaN for what the true model does not have. */
  public double[] ranks(Truth truth, Fit fit) {
    RandomStream random = RandomStream.of(truth.seed(), TRUTH_STREAM, 0);
    List<String> names = names();
    double[] ranks = new double[names.size()];
    double ess = fit.last().ess();
    for (int i = 0; i < ranks.length; i++) {
      int own = problem.space(truth.model()).names().indexOf(names.get(i));
      ranks[i] =
          own < 0
              ? Double.NaN
              : rank(fit.draws().sampleOf(truth.model(), own), truth.values()[own], ess, random);
    }
    if (problem.modelChoice()) {
      double[] models = IntStream.range(0, problem.models().size()).asDoubleStream().toArray();
      WeightedSample sample = new WeightedSample(models, fit.draws().modelShares(models.length));
      ranks[ranks.length - 1] = rank(sample, truth.model(), ess, random);
    }
    return ranks;
  }

  /** Ties, and the steps of a finite sample, are broken at random. */
  private static double rank(WeightedSample sample, double truth, double ess, RandomStream random) {
    double below = sample.shareBelow(truth);
    double tied = sample.shareBelow(Math.nextUp(truth)) - below;
    double rank = (ess * (below + random.nextDouble() * tied) + random.nextDouble()) / (ess + 1);
    return Math.max(0, Math.min(1, rank));
  }

  /** The Kolmogorov-Smirnov p-value for ranks being uniform; NaN for fewer than two. */
  public static double uniformity(double[] ranks) {
    return ranks.length < 2
        ? Double.NaN
        : new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), ranks);
  }
}
