package dev.forerun.core.internal.tempering;

import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.MixtureFit;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.smc.ChainLength;
import dev.forerun.core.internal.smc.LogEstimate;
import dev.forerun.core.internal.smc.Mixing;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcSampler;
import dev.forerun.core.internal.smc.SmcTarget;
import dev.forerun.core.internal.smc.Sweeps;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One model's way from its prior to its posterior. */
final class ModelPath {
  private static final int REMEMBERED = 32;
  private static final int NOISE_PROBES = 24;
  private static final int PREDICTIONS = 200;
  private static final int BRIDGE_DRAWS = 4000;
  private static final int MOST_SUGGESTED = 6;
  private static final int MOST_SETTLING = 6;

  /** A sample that moved the means by more than this was still burning in, and is taken anew. */
  private static final double DRIFTING = 0.02;

  /** A log likelihood that varies by less than this between repeats is taken as exact. */
  static final double EXACT = 1e-3;

  private final int model;
  private final ParameterSpace space;
  private final Sweeps sweeps;
  private final SmcSampler sampler;
  private final List<double[]> earlier = new ArrayList<>();
  private List<PeakSearch.Peak> peaks = List.of();
  private double[] best = {};
  private double bestScore = Double.NEGATIVE_INFINITY;
  private double noise = Double.NaN;
  private double drift;
  private boolean flowed;
  private @Nullable LogEstimate bridged;
  private double[][] predictions = {};

  private ModelPath(int model, ParameterSpace space, Sweeps sweeps, SmcReply prior) {
    this.model = model;
    this.space = space;
    this.sweeps = sweeps;
    sampler = new SmcSampler(sweeps, new SmcTarget.Power(0), prior.points(), prior.scores());
    remember();
  }

  /** Empty where no draw of the prior has a likelihood above zero. */
  static Optional<ModelPath> start(
      int model, ParameterSpace space, Sweeps sweeps, SimulationBudget budget) {
    SmcReply prior = sweeps.drawPrior(budget.priorDraws());
    long most = Math.min(budget.left(), budget.planned() / 8);
    long enough = Math.min(prior.scores().length / 4, 50 + 10L * sweeps.dimension());
    while (finite(prior) < enough && 2L * prior.scores().length <= most) {
      prior = SmcReply.joined(List.of(prior, sweeps.drawPrior(prior.scores().length)));
    }
    return finite(prior) == 0
        ? Optional.empty()
        : Optional.of(new ModelPath(model, space, sweeps, prior));
  }

  private static long finite(SmcReply draws) {
    return Arrays.stream(draws.scores()).filter(Double::isFinite).count();
  }

  Sweeps sweeps() {
    return sweeps;
  }

  Particles particles() {
    return sampler.particles();
  }

  Mixing mixing() {
    return sampler.mixing();
  }

  void advance(double power, ChainLength effort) {
    sampler.advance(new SmcTarget.Power(power), effort);
    remember();
  }

  private void remember() {
    Particles now = particles();
    offer(now.points()[now.best()], now.scores()[now.best()]);
    IntStream.range(0, REMEMBERED)
        .map(i -> (int) ((long) i * now.size() / REMEMBERED))
        .filter(i -> Double.isFinite(now.scores()[i]))
        .forEach(i -> earlier.add(now.points()[i]));
  }

  private void offer(double[] point, double score) {
    if (score > bestScore) {
      best = point;
      bestScore = score;
    }
  }

  /** Everything after the last power has been reached, as far as the simulations go. */
  void finish(Supplier<SimulationBudget> budget, Consumer<String> stage) {
    if (budget.get().left() >= 2 * NOISE_PROBES) {
      measureNoise();
    }
    if (noise <= EXACT && space.size() > 0) {
      stage.accept("searching for the best fit");
      peaks = PeakSearch.run(sweeps, particles(), earlier, budget.get().search());
      peaks.stream().limit(1).forEach(peak -> offer(peak.point(), peak.score()));
      settle(budget);
    }
    stage.accept("sampling the posterior");
    for (int round = 0; round < MOST_SETTLING && (round == 0 || drift > DRIFTING); round++) {
      ChainLength last = budget.get().finalSample(mixing(), round);
      if (last == null) {
        break;
      }
      Particles before = particles();
      advance(1, last);
      drift = drift(before, particles());
      flowed |= drift > DRIFTING;
    }
    long draws = Math.min(Math.min(BRIDGE_DRAWS, particles().size()), budget.get().left() / 3 * 2);
    if (draws >= 100) {
      SmcReply fresh = sweeps.draw(sampler.mixtures(), Particles.evenly(draws));
      LogEstimate whole =
          BridgeSampling.of(
              particles(), fresh, sampler.mixtures(), sampler.constant().log() + space.logShare());
      bridged = new LogEstimate(whole.log() - space.logShare(), whole.error());
    }
    predictions =
        sweeps.outputs(
            spread((int) Math.min(Math.min(PREDICTIONS, particles().size()), budget.get().left())));
  }

  /** The furthest that a mean has moved, in deviations, beyond what chance explains. */
  private static double drift(Particles before, Particles after) {
    double[] deviations = MixtureFit.deviations(after.points());
    double chance =
        2.5
            * Math.sqrt(
                1 / (before.size() * before.efficiency())
                    + 1 / (after.size() * after.efficiency()));
    return IntStream.range(0, deviations.length)
        .mapToDouble(j -> Math.abs(mean(after, j) - mean(before, j)) / deviations[j] - chance)
        .max()
        .orElse(0);
  }

  private static double mean(Particles particles, int coordinate) {
    return Arrays.stream(particles.points())
        .mapToDouble(point -> point[coordinate])
        .average()
        .orElseThrow();
  }

  private double[][] spread(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> particles().points()[(int) ((long) i * particles().size() / count)])
        .toArray(double[][]::new);
  }

  /** By the median difference of two fresh simulations, since a particle's own is a lucky one. */
  private void measureNoise() {
    double[] first = sweeps.score(spread(NOISE_PROBES));
    double[] second = sweeps.score(spread(NOISE_PROBES));
    double[] apart =
        IntStream.range(0, NOISE_PROBES)
            .mapToDouble(
                i -> Double.compare(first[i], second[i]) == 0 ? 0 : Math.abs(first[i] - second[i]))
            .filter(x -> !Double.isNaN(x))
            .sorted()
            .toArray();
    noise = apart.length == 0 ? 0 : apart[apart.length / 2] / (0.6745 * Math.sqrt(2));
  }

  /** Proposes jumps to weighty peaks that the particles do not cover, until no more take them. */
  private void settle(Supplier<SimulationBudget> budget) {
    double logEvidence = sampler.constant().log() + space.logShare();
    List<StudentT> missed = new ArrayList<>();
    Mixture covered = Mixture.blend(sampler.mixtures(), new double[] {1, 1});
    for (PeakSearch.Peak peak : peaks) {
      double share = peak.logMass() - logEvidence;
      double density = peak.logHeight() - logEvidence;
      if (missed.size() < MOST_SUGGESTED
          && share > -6
          && density > covered.logDensity(peak.point()) + 5
          && missed.stream()
              .allMatch(other -> other.logDensity(peak.point()) < -other.logNormaliser() - 5)) {
        missed.add(peak.normal().reshaped(1, 8));
      }
    }
    if (missed.isEmpty()) {
      return;
    }
    // A curved ridge is narrower than its tangent, so narrower copies go with each.
    List<StudentT> parts =
        missed.stream().flatMap(part -> Stream.of(part, part.reshaped(0.4, 4))).toList();
    sampler.suggest(Mixture.of(parts, parts.stream().mapToDouble(part -> 1).toArray()));
    for (int round = 0; round < MOST_SETTLING && budget.get().affordsStep(); round++) {
      double before = meanScore();
      advance(1, budget.get().settling());
      boolean flowing = Math.abs(meanScore() - before) > 0.5;
      flowed |= flowing;
      if (!flowing && round > 0) {
        break;
      }
    }
  }

  private double meanScore() {
    return Arrays.stream(particles().scores()).average().orElseThrow();
  }

  /**
   * The sharper of the two estimates. Where they disagree, the error grows to cover both, unless
   * the particles moved to a mode that the steps never saw.
   */
  LogEstimate evidence() {
    LogEstimate stepped = sampler.constant();
    LogEstimate bridge = bridged;
    if (bridge == null || Double.isInfinite(bridge.error())) {
      return flowed ? new LogEstimate(stepped.log(), Math.max(1, stepped.error())) : stepped;
    }
    double apart = Math.abs(bridge.log() - stepped.log());
    // The product's error has few degrees of freedom, and is often too small by luck.
    if (flowed || apart <= Math.max(0.5, 5 * Math.hypot(bridge.error(), stepped.error()))) {
      return flowed || bridge.error() < stepped.error() ? bridge : stepped;
    }
    return new LogEstimate(bridge.log(), Math.hypot(bridge.error(), apart / 2));
  }

  ModelOutcome outcome() {
    Particles now = particles();
    double top = now.scores()[now.best()];
    double logEvidence = evidence().log() + space.logShare();
    // A typical particle lies half a unit a parameter below its peak, and the best far less.
    boolean missed =
        peaks.stream()
            .anyMatch(
                peak ->
                    peak.score() > top + 3 + space.size() / 2.0
                        && peak.logMass() > logEvidence - 3
                        && peak.logHeight() > highest());
    return new ModelOutcome(
        model,
        now,
        mixing(),
        evidence(),
        SmcWorkload.values(space, best),
        bestScore,
        noise,
        drift,
        missed,
        predictions);
  }

  private double highest() {
    return IntStream.range(0, particles().size())
        .mapToDouble(i -> particles().scores()[i] + StudentT.logPrior(particles().points()[i]))
        .max()
        .orElseThrow();
  }
}
