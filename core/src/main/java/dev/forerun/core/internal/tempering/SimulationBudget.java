package dev.forerun.core.internal.tempering;

import dev.forerun.core.internal.smc.ChainLength;
import dev.forerun.core.internal.smc.LikelihoodPowers;
import dev.forerun.core.internal.smc.Mixing;
import dev.forerun.core.internal.smc.Particles;
import org.jspecify.annotations.Nullable;

/**
 * How one model's simulations are shared between the steps, the search and the final sample.
 *
 * @param planned what the model may plan to spend in all
 * @param left what it must not exceed from now on
 * @param chains as the user set them, or 0
 */
record SimulationBudget(int dimension, long planned, long spent, long left, int chains) {
  static final int KEPT = 4;
  static final double CORRELATION = 0.3;
  private static final int LEAST_STEPS = 2;

  /** Chains always get this many steps if they need them: better to stop short than to be wrong. */
  private static final int SURE_STEPS = 10;

  /** Chains that need more steps than this are made fewer only for want of budget. */
  private static final int LONG_STEPS = 30;

  static SimulationBudget of(
      int dimension, long limit, int models, long spent, long left, int chains) {
    long usual = (long) (1e6 * Math.max(1, dimension / 20.0) * Math.max(1, chains / 1000.0));
    return new SimulationBudget(
        dimension, limit == Long.MAX_VALUE ? usual : limit / models, spent, left, chains);
  }

  int mostChains() {
    return chains > 0
        ? Particles.evenly(chains + Particles.GROUPS - 1L)
        : Particles.evenly(Math.max(1000, 50 * dimension));
  }

  private int leastChains() {
    return chains > 0 ? mostChains() : Particles.evenly(Math.max(96, 16 * dimension));
  }

  int priorDraws() {
    return Particles.evenly(
        Math.min(left, Math.max(leastChains(), Math.min(2L * mostChains(), planned / 25))));
  }

  /** A sample of the prior and one step. */
  long least() {
    return (LEAST_STEPS + 1L) * leastChains();
  }

  boolean affordsStep() {
    return left >= (long) LEAST_STEPS * leastChains();
  }

  /** For the step to this power. */
  ChainLength step(double power, Mixing last) {
    // The first powers can be absurdly small, and are then left behind in a few steps.
    double stepsLeft =
        1
            + Math.min(
                LikelihoodPowers.stepsBetween(power, 1, dimension), 5 + 12 * Math.sqrt(dimension));
    double each = Math.max(0.62 * planned - spent, (0.85 * planned - spent) / 2) / stepsLeft;
    int wanted = Math.max(3, Math.min(LONG_STEPS, last.stepsFor(CORRELATION)));
    return effort(each, wanted);
  }

  /** For a further step at the last power, while particles flow to a mode that was found late. */
  ChainLength settling() {
    ChainLength effort = effort(spare() / 8.0, LONG_STEPS);
    int steps = Math.min(effort.mostSteps(), SURE_STEPS);
    return new ChainLength(effort.chains(), KEPT, CORRELATION, steps, effort.mostSteps());
  }

  private ChainLength effort(double simulations, int wanted) {
    int count =
        Particles.evenly(
            (long) Math.max(leastChains(), Math.min(mostChains(), simulations / wanted)));
    long steps =
        Math.min(left / count, Math.max(SURE_STEPS, Math.round(1.2 * simulations / count)));
    return new ChainLength(
        count, KEPT, CORRELATION, (int) Math.min(LEAST_STEPS, steps), (int) Math.min(steps, 1000));
  }

  /** What the plan has left. Without a limit, the end of a run always gets something. */
  long spare() {
    return Math.min(left, Math.max(planned - spent, planned / 20));
  }

  long search() {
    return Math.min(spare() / 2, spent / 3);
  }

  /**
   * Chains whose kept states are nearly independent, if that can be paid for; else null. Each
   * further round is longer.
   */
  @Nullable ChainLength finalSample(Mixing last, int round) {
    double simulations = 0.8 * spare();
    int spacing = round == 0 ? Math.max(3, last.stepsFor(0.15)) : last.steps() * 3 / (2 * KEPT);
    if (round > 0 && simulations < (double) last.chains() * last.steps()) {
      return null;
    }
    long count =
        (long) Math.max(last.chains(), Math.min(mostChains(), simulations / (KEPT * spacing)));
    int steps = (int) Math.min(KEPT * (double) spacing, simulations / Particles.evenly(count));
    return steps < KEPT ? null : new ChainLength(Particles.evenly(count), KEPT, 1, steps, steps);
  }
}
