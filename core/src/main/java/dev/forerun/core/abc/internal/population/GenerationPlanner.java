package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcSettings;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.AcceptanceRules;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.ProposalFit;
import dev.forerun.core.abc.internal.proposal.Screen;
import dev.forerun.core.internal.posterior.GenerationFigures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides from a closed generation whether there is another, and what it looks like. */
public final class GenerationPlanner {
  private static final double HIGHEST_USEFUL_QUANTILE = 0.9;

  /** The adjustment gains what a small step would, without the step's more uneven weights. */
  private static final double HIGHEST_USEFUL_QUANTILE_IF_ADJUSTED = 0.6;

  /** The share of the remaining budget that a last generation is planned to take. */
  private static final double PLANNED_SHARE = 0.85;

  private GenerationPlanner() {}

  public static NextGeneration after(Start start, @Nullable Generation last) {
    AbcStudy abc = start.abc();
    if (last == null) {
      return first(start);
    }
    StopReason reason =
        start.script().isEmpty() ? reasonToStop(abc, last.number(), last.target()) : null;
    if (reason == null && last.number() >= abc.stop().generations()) {
      reason = StopReason.GENERATIONS;
    }
    if (reason == null
        && last.number() > 0
        && last.figures().acceptanceRate() < abc.stop().acceptanceRate()) {
      reason = StopReason.ACCEPTANCE_RATE;
    }
    double quantile = quantile(abc, last.figures());
    if (reason == null
        && start.script().isEmpty()
        && abc.settings().fitsBudget()
        && quantile > highestUsefulQuantile(abc.settings())) {
      reason = StopReason.SIMULATIONS;
    }
    if (reason != null) {
      return new NextGeneration.End(reason);
    }
    int number = last.number() + 1;
    List<Particle> particles = last.particles();
    if (abc.problem().comparison().isAdaptive()) {
      particles =
          particles.stream().map(p -> p.rescaled(abc.problem(), last.nextScaling())).toList();
    }
    Start.Script script = start.script().get(number);
    AcceptanceRule target =
        script != null
            ? script.target()
            : AcceptanceRules.next(
                abc,
                number,
                quantile,
                last.target(),
                particles,
                last.weights(),
                last.nextScaling());
    if (target == null) {
      return new NextGeneration.End(StopReason.DISTANCE_FLOOR);
    }
    Screen screen = screen(abc, target, particles, last.figures().simulations());
    ProposalFit fit =
        new ProposalFit(
            abc.problem(),
            number,
            abc.settings().transition(),
            abc.settings().kernelScale(),
            target,
            screen);
    return new NextGeneration.Next(number, target, fit.to(particles, last.weights()));
  }

  /**
   * A generation at quantile q costs about 1 / q times the one before, and less as proposals
   * improve. If the budget leaves no room for a cheap one after the next, the next takes it all.
   */
  private static double quantile(AbcStudy abc, GenerationFigures last) {
    long left = abc.stop().simulations() - last.budgetSpent();
    return fitsNextToBudget(abc, last.simulations(), left)
        ? last.simulations() / Math.max(1, PLANNED_SHARE * left)
        : abc.settings().quantile();
  }

  private static double highestUsefulQuantile(AbcSettings sampler) {
    return Math.max(
        sampler.quantile(),
        sampler.adjusts() ? HIGHEST_USEFUL_QUANTILE_IF_ADJUSTED : HIGHEST_USEFUL_QUANTILE);
  }

  public static boolean fitsNextToBudget(AbcStudy abc, long lastSimulations, long budgetLeft) {
    double nextAndACheapOne = 2.5 * lastSimulations / abc.settings().quantile();
    return abc.settings().fitsBudget() && nextAndACheapOne > PLANNED_SHARE * budgetLeft;
  }

  private static NextGeneration first(Start start) {
    AbcStudy abc = start.abc();
    int number = start.firstGeneration();
    Start.Script script = start.script().get(number);
    if (script != null) {
      return new NextGeneration.Next(
          number, script.target(), Proposal.prior(abc.problem(), number, null));
    }
    int size = abc.settings().population().forEfficiency(1);
    double threshold = number == 0 ? Double.POSITIVE_INFINITY : abc.settings().thresholds()[0];
    AcceptanceRule target = new AcceptanceRule(size, threshold, 0, null);
    return new NextGeneration.Next(number, target, Proposal.prior(abc.problem(), number, null));
  }

  /** Why there is no generation after this one, whatever it turns out to hold. */
  public static @Nullable StopReason reasonToStop(AbcStudy abc, int number, AcceptanceRule target) {
    if (number == 0) {
      return null;
    }
    if (target.temperature() > 0) {
      boolean listed = abc.settings().thresholds().length > 0;
      if (listed ? number >= abc.settings().thresholds().length : target.temperature() <= 1) {
        return StopReason.TEMPERATURE;
      }
    }
    if (number >= abc.stop().generations()) {
      return StopReason.GENERATIONS;
    }
    boolean exact = target.threshold() == 0 && abc.settings().thresholds().length == 0;
    boolean reached =
        target.temperature() == 0 && (exact || target.threshold() <= abc.stop().threshold());
    return reached || number >= abc.lastGeneration() ? StopReason.THRESHOLD : null;
  }

  static @Nullable Screen screen(
      AbcStudy abc, AcceptanceRule target, List<Particle> particles, long simulations) {
    return abc.problem().isMultifidelity()
        ? Screen.tuned(target, particles, simulations, abc.settings().cheapCost())
        : null;
  }
}
