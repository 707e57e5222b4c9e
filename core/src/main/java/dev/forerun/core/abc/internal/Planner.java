package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.StopReason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides from a closed generation whether there is another, and what it looks like. */
final class Planner {
  private static final double HIGHEST_USEFUL_QUANTILE = 0.9;

  /** The adjustment gains what a small step would, without the step's more uneven weights. */
  private static final double HIGHEST_USEFUL_QUANTILE_IF_ADJUSTED = 0.6;

  /** The share of the remaining budget that a last generation is planned to take. */
  private static final double PLANNED_SHARE = 0.85;

  private Planner() {}

  static Plan after(Start start, @Nullable Generation last) {
    Problem problem = start.problem();
    if (last == null) {
      return first(start);
    }
    StopReason reason =
        start.script().isEmpty() ? reasonToStop(problem, last.number(), last.target()) : null;
    if (reason == null && last.number() >= problem.stop().generations()) {
      reason = StopReason.GENERATIONS;
    }
    if (reason == null
        && last.number() > 0
        && last.figures().acceptanceRate() < problem.stop().acceptanceRate()) {
      reason = StopReason.ACCEPTANCE_RATE;
    }
    double quantile = quantile(problem, last.figures());
    if (reason == null
        && start.script().isEmpty()
        && problem.sampler().fitsBudget()
        && quantile > highestUsefulQuantile(problem.sampler())) {
      reason = StopReason.SIMULATIONS;
    }
    if (reason != null) {
      return new Plan.End(reason);
    }
    int number = last.number() + 1;
    List<Particle> particles = last.particles();
    if (problem.comparison().isAdaptive()) {
      particles = particles.stream().map(p -> p.rescaled(problem, last.nextScaling())).toList();
    }
    Start.Script script = start.script().get(number);
    Target target =
        script != null
            ? script.target()
            : Targets.next(
                problem,
                number,
                quantile,
                last.target(),
                particles,
                last.weights(),
                last.nextScaling());
    if (target == null) {
      return new Plan.End(StopReason.DISTANCE_FLOOR);
    }
    Screen screen = screen(problem, target, particles, last.figures().simulations());
    ProposalFit fit =
        new ProposalFit(problem, number, problem.sampler().transition(), target, screen);
    return new Plan.Next(number, target, fit.to(particles, last.weights()));
  }

  /**
   * A generation at quantile q costs about 1 / q times the one before, and less as proposals
   * improve. If the budget leaves no room for a cheap one after the next, the next takes it all.
   */
  private static double quantile(Problem problem, GenerationFigures last) {
    long left = problem.stop().simulations() - last.budgetSpent();
    return fitsNextToBudget(problem, last.simulations(), left)
        ? last.simulations() / Math.max(1, PLANNED_SHARE * left)
        : problem.sampler().quantile();
  }

  private static double highestUsefulQuantile(Problem.Sampler sampler) {
    return Math.max(
        sampler.quantile(),
        sampler.adjusts() ? HIGHEST_USEFUL_QUANTILE_IF_ADJUSTED : HIGHEST_USEFUL_QUANTILE);
  }

  static boolean fitsNextToBudget(Problem problem, long lastSimulations, long budgetLeft) {
    double nextAndACheapOne = 2.5 * lastSimulations / problem.sampler().quantile();
    return problem.sampler().fitsBudget() && nextAndACheapOne > PLANNED_SHARE * budgetLeft;
  }

  private static Plan first(Start start) {
    Problem problem = start.problem();
    int number = start.firstGeneration();
    Start.Script script = start.script().get(number);
    if (script != null) {
      return new Plan.Next(number, script.target(), Proposal.prior(problem, number, null));
    }
    int size = problem.sampler().population().forEfficiency(1);
    double threshold = number == 0 ? Double.POSITIVE_INFINITY : problem.sampler().thresholds()[0];
    Target target = new Target(size, threshold, 0, null);
    return new Plan.Next(number, target, Proposal.prior(problem, number, null));
  }

  /** Why there is no generation after this one, whatever it turns out to hold. */
  static @Nullable StopReason reasonToStop(Problem problem, int number, Target target) {
    if (number == 0) {
      return null;
    }
    if (target.temperature() > 0) {
      boolean listed = problem.sampler().thresholds().length > 0;
      if (listed ? number >= problem.sampler().thresholds().length : target.temperature() <= 1) {
        return StopReason.TEMPERATURE;
      }
    }
    if (number >= problem.stop().generations()) {
      return StopReason.GENERATIONS;
    }
    boolean exact = target.threshold() == 0 && problem.sampler().thresholds().length == 0;
    boolean reached =
        target.temperature() == 0 && (exact || target.threshold() <= problem.stop().threshold());
    return reached || number >= problem.lastGeneration() ? StopReason.THRESHOLD : null;
  }

  static @Nullable Screen screen(
      Problem problem, Target target, List<Particle> particles, long simulations) {
    return problem.isMultifidelity()
        ? Screen.tuned(target, particles, simulations, problem.sampler().cheapCost())
        : null;
  }
}
