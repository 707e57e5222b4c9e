package dev.forerun.core.internal.smc;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.mixture.Funnel;
import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.MixtureFit;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sampler: reweight, resample, move. Its caller chooses each next target.
 *
 * <p>Chains leave several states each as particles (after Dau and Chopin 2022). Half of the groups
 * are moved by a kernel that is fitted to the other half, since a kernel that has seen a chain's
 * own point favours it, and biases the normalising constant.
 */
public final class SmcSampler {
  private static final int GROUPS = Particles.GROUPS;
  private static final int LEAST_OTHERS = 256;
  private static final int MOST_FITTED = 4000;
  private static final double SUGGESTED_SHARE = 0.3;

  /** Longer runs are made in several sweeps, with the kernel tuned and fitted anew between. */
  private static final int FIRST_SWEEP = 12;

  private final Sweeps sweeps;
  private final MoveTuner tuner;
  private Particles particles;
  private Mixing mixing = new Mixing(0, 2, 1, 0.2, 0);
  private List<MoveKernel> kernels = List.of();
  private @Nullable Mixture suggested;
  private double logConstant;

  /** Each group's relative departures from the steps' mean weights, summed. */
  private final double[] departures = new double[GROUPS];

  /** Begins with draws of the prior, which the first target's factor must not tell apart. */
  public SmcSampler(Sweeps sweeps, SmcTarget first, double[][] points, double[] scores) {
    this.sweeps = sweeps;
    tuner = new MoveTuner(sweeps.dimension());
    particles = new Particles(first, points, scores, 1);
  }

  public Particles particles() {
    return particles;
  }

  /** Of the last step. */
  public Mixing mixing() {
    return mixing;
  }

  /** The mixtures that moved the first and the second half of the present particles. */
  public List<Mixture> mixtures() {
    return kernels.stream().map(MoveKernel::mixture).toList();
  }

  /** The log of the prior mean of the present target's factor, and its standard error. */
  public LogEstimate constant() {
    double squares = Arrays.stream(departures).map(x -> x * x).sum();
    return new LogEstimate(logConstant, Math.sqrt(squares / (GROUPS * (GROUPS - 1))));
  }

  /** Has later steps propose from this too, for modes that were found by other means. */
  public void suggest(Mixture elsewhere) {
    suggested = elsewhere;
    tuner.favourJumps();
  }

  /** Goes to the next target, under which at least one particle must have weight. */
  public void advance(SmcTarget next, ChainLength effort) {
    double[] logs = particles.logWeights(next);
    double[] weights = LogSpace.weights(logs);
    double mean = Arrays.stream(weights).average().orElseThrow();
    RandomStream random = sweeps.random();
    int[] chosen = resample(weights, effort.chains(), random);
    SmcTask.Walk start =
        new SmcTask.Walk(
            next,
            Arrays.stream(chosen).mapToObj(i -> particles.points()[i]).toArray(double[][]::new),
            Vectors.select(particles.scores(), chosen),
            0,
            0);
    Particles before = particles;
    move(start, fit(before, weights, random), effort, random);
    // Only now, so that a step that is stopped half-way leaves the sampler as it was.
    logConstant += Arrays.stream(logs).max().orElseThrow() + Math.log(mean);
    for (int i = 0; i < weights.length; i++) {
      departures[before.group(i)] += (weights[i] / mean - 1) * GROUPS / weights.length;
    }
  }

  /** Within each group; a group that has no weight left draws on all. */
  private static int[] resample(double[] weights, int chains, RandomStream random) {
    int each = weights.length / GROUPS;
    IntStream.Builder chosen = IntStream.builder();
    for (int group = 0; group < GROUPS; group++) {
      double[] own = Arrays.copyOfRange(weights, group * each, (group + 1) * each);
      boolean alive = Arrays.stream(own).sum() > 1e-6;
      for (int i :
          Resampling.systematic(alive ? own : weights, chains / GROUPS, random.nextDouble())) {
        chosen.add(alive ? group * each + i : i);
      }
    }
    return chosen.build().toArray();
  }

  private List<MoveKernel> fit(Particles from, double[] weights, RandomStream random) {
    int half = from.size() / 2;
    int stride =
        1 + (half - 1) / Math.max(MOST_FITTED, 4 * sweeps.dimension() * sweeps.dimension());
    List<MoveKernel> fitted = new ArrayList<>();
    for (int offset : new int[] {half, 0}) {
      int[] places = IntStream.range(0, half / stride).map(i -> offset + i * stride).toArray();
      if (Arrays.stream(places).noneMatch(i -> weights[i] > 1e-6)) {
        places = IntStream.range(0, from.size()).toArray();
      }
      double[][] points =
          Arrays.stream(places).mapToObj(i -> from.points()[i]).toArray(double[][]::new);
      double[] own = Vectors.select(weights, places);
      double[][] others =
          Arrays.stream(
                  Resampling.systematic(
                      own,
                      Math.max(LEAST_OTHERS, Math.min(own.length, 40 * sweeps.dimension())),
                      random.nextDouble()))
              .mapToObj(i -> points[i])
              .toArray(double[][]::new);
      Mixture mixture = MixtureFit.of(points, own, Math.min(1, stride * from.efficiency()));
      // A single normal shape leaves no room for a funnel.
      List<Funnel> funnels =
          mixture.parts().size() == 1 && mixture.parts().get(0).degrees() > 8
              ? List.of()
              : Funnel.of(others);
      if (suggested != null) {
        mixture =
            Mixture.blend(
                List.of(mixture, suggested), new double[] {1 - SUGGESTED_SHARE, SUGGESTED_SHARE});
      }
      fitted.add(
          tuner.tune(
              new MoveKernel(
                  mixture,
                  funnels,
                  others,
                  MixtureFit.deviations(others),
                  new double[0],
                  new double[0])));
    }
    return fitted;
  }

  private void move(
      SmcTask.Walk start, List<MoveKernel> first, ChainLength effort, RandomStream random) {
    ChainStates states = new ChainStates(start);
    List<MoveKernel> present = first;
    int steps =
        Math.max(effort.leastSteps(), Math.min(FIRST_SWEEP, mixing.stepsFor(effort.correlation())));
    steps = Math.min(steps, effort.mostSteps());
    while (true) {
      SmcReply reply = sweeps.walk(present, states.next(steps, Math.min(steps, effort.kept())));
      tuner.learn(states.add(reply, steps));
      Mixing reached = states.mixing();
      int left = effort.mostSteps() - reached.steps();
      if (reached.correlation() <= effort.correlation() || left <= 0) {
        particles = states.particles(effort.kept(), reached);
        mixing = reached;
        kernels = present;
        return;
      }
      int wanted = reached.stepsFor(effort.correlation()) - reached.steps();
      steps =
          Math.min(
              left,
              Math.max(1 + reached.steps() / 4, Math.min(wanted, Math.max(4, reached.steps()))));
      if (reached.steps() >= FIRST_SWEEP && steps >= FIRST_SWEEP / 2) {
        Particles now = states.particles(effort.kept(), reached);
        present = fit(now, Vectors.ones(now.size()), random);
      } else {
        present = present.stream().map(tuner::tune).toList();
      }
    }
  }
}
