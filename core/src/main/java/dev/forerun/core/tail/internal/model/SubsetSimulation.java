package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.smc.ChainLength;
import dev.forerun.core.internal.smc.LogEstimate;
import dev.forerun.core.internal.smc.Mixing;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcSampler;
import dev.forerun.core.internal.smc.SmcTarget;
import dev.forerun.core.internal.smc.Sweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Subset simulation: the sampler climbs through levels, each of which a fifth of its particles
 * pass.
 */
final class SubsetSimulation {
  private static final double PASSING = 0.2;
  private static final int KEPT = 8;
  private static final int LEAST_STEPS = 4;
  private static final int MOST_STEPS = 12;
  private static final double CORRELATION = 0.4;

  /** Below this acceptance the particles are copies of a few, and further levels would mislead. */
  private static final double STUCK = 0.03;

  /** Rarer than this, importance weights leave the range of doubles. */
  private static final double LEAST_LOG = -600;

  /** Why the climb ended. */
  enum End {
    REACHED,
    /** No particle scored above the last level. */
    FLAT,
    STUCK,
    BUDGET
  }

  /** The particles that reach a level, its probability, and the mixtures that moved them. */
  record Rung(Particles particles, LogEstimate probability, List<Mixture> mixtures, boolean mixed) {
    double level() {
      return ((SmcTarget.Level) particles.target()).level();
    }

    double[][] reaching(double score) {
      return IntStream.range(0, particles.size())
          .filter(i -> particles.scores()[i] >= score)
          .mapToObj(i -> particles.points()[i])
          .toArray(double[][]::new);
    }
  }

  private final Sweeps sweeps;
  private final List<Rung> rungs = new ArrayList<>();
  private End end = End.BUDGET;
  private long spent;

  SubsetSimulation(Sweeps sweeps) {
    this.sweeps = sweeps;
  }

  List<Rung> rungs() {
    return rungs;
  }

  Rung top() {
    return rungs.get(rungs.size() - 1);
  }

  End end() {
    return end;
  }

  /** Aims to reach the goal with the planned simulations, and gives up at the most. */
  void climb(double goal, long planned, long most, Runnable beforeLevel) {
    long start = sweeps.spent().simulations();
    SmcReply prior = sweeps.drawPrior(Particles.evenly(Math.max(64, planned / 6)));
    SmcSampler sampler =
        new SmcSampler(
            sweeps, new SmcTarget.Level(-Double.MAX_VALUE), prior.points(), prior.scores());
    rungs.add(new Rung(sampler.particles(), sampler.constant(), List.of(), true));
    while (true) {
      spent = sweeps.spent().simulations() - start;
      double level = Math.min(goal, nextLevel(sampler.particles(), top().level()));
      if (top().level() >= goal
          || Double.isInfinite(level)
          || (level == goal && top().reaching(goal).length == 0)) {
        end = top().level() >= goal ? End.REACHED : End.FLAT;
        return;
      }
      int steps =
          Math.max(LEAST_STEPS, Math.min(MOST_STEPS, sampler.mixing().stepsFor(CORRELATION)));
      double each = Math.max(planned / 30.0, (planned - spent) / (0.5 + levelsLeft(level, goal)));
      int chains = Particles.evenly(Math.max(3L * Particles.GROUPS, (long) (each / steps)));
      int longest = (int) Math.min(Math.min(MOST_STEPS, steps + 2), (most - spent) / chains);
      if (longest < LEAST_STEPS || sampler.constant().log() < LEAST_LOG) {
        return;
      }
      beforeLevel.run();
      sampler.advance(
          new SmcTarget.Level(level),
          new ChainLength(chains, KEPT, CORRELATION, LEAST_STEPS, longest));
      Mixing mixing = sampler.mixing();
      boolean mixed = top().mixed() && mixing.unmoved() < 0.5 && mixing.acceptance() > 2 * STUCK;
      rungs.add(new Rung(sampler.particles(), sampler.constant(), sampler.mixtures(), mixed));
      if (mixing.acceptance() < STUCK && level < goal) {
        spent = sweeps.spent().simulations() - start;
        end = End.STUCK;
        return;
      }
    }
  }

  /** A score above the present level; ties, as whole numbers give, all pass or all fail. */
  private static double nextLevel(Particles particles, double present) {
    double[] sorted = Arrays.stream(particles.scores()).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double quantile = sorted[(int) ((1 - PASSING) * sorted.length)];
    double floor = Math.max(present, sorted[0]);
    return quantile > floor
        ? quantile
        : Arrays.stream(sorted)
            .filter(score -> score > floor)
            .findFirst()
            .orElse(floor > present ? floor : Double.POSITIVE_INFINITY);
  }

  /** As if the level's normal score went on rising with the level as it last did. */
  private double levelsLeft(double next, double goal) {
    if (next >= goal) {
      return 1;
    }
    if (rungs.size() < 2) {
      return 8;
    }
    double log = top().probability().log();
    double here = -NormalScores.quantile(Math.min(0.9, Math.exp(log)));
    double there = -NormalScores.quantile(PASSING * Math.exp(log));
    double last =
        Math.min(30, here + (there - here) * (goal - top().level()) / (next - top().level()));
    return Math.max(
        2, Math.min(12, (Math.log(NormalScores.survival(last)) - log) / Math.log(PASSING)));
  }

  /** The highest rung that lies at or below this score. */
  Rung below(double score) {
    return rungs.stream()
        .filter(rung -> rung.level() <= score)
        .reduce((lower, higher) -> higher)
        .orElse(rungs.get(0));
  }

  /** Empty where no particle reached the score, or the chains below it had stuck. */
  Optional<ProbabilityEstimate> chance(double score) {
    Rung rung = below(score);
    Particles particles = rung.particles();
    double share = rung.reaching(score).length / (double) particles.size();
    if (share == 0 || !rung.mixed()) {
      return Optional.empty();
    }
    double variance = (1 - share) / (share * particles.size() * particles.efficiency());
    // The groups' spread has few degrees of freedom, and can be too small by luck.
    double least = 0;
    for (int i = 1; i <= rungs.indexOf(rung); i++) {
      Rung from = rungs.get(i - 1);
      least +=
          Math.expm1(from.probability().log() - rungs.get(i).probability().log())
              / (from.particles().size() * from.particles().efficiency());
    }
    double error = Math.sqrt(variance + Math.max(least, Math.pow(rung.probability().error(), 2)));
    return Optional.of(
        ProbabilityEstimate.ofLevels(
            new LogEstimate(rung.probability().log() + Math.log(share), error),
            Math.max(spent, particles.size()),
            share));
  }
}
