package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.Channels;
import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.core.model.RandomStream;

/**
 * Stochastic simulation where rates or rules change between firings. The total rate is integrated
 * with the rate rules, and a reaction fires when the integral has used up an exponential variate.
 */
final class VaryingRatePropagator implements Propagator {
  /** A rate is 0 if it is negative by so many tolerances of the largest total, or firings a run. */
  private static final double NEGLIGIBLE_TOLERANCES = 1000;

  private static final double NEGLIGIBLE_FIRINGS = 1e-6;

  private final RunningModel running;
  private final OdePropagator flow;
  private final Channels channels;
  private final int hazard;
  private final int rateError;
  private final double negligibleShare;
  private RandomStream random = RandomStream.of(0);
  private FiringListener listener = FiringListener.NONE;

  VaryingRatePropagator(RunningModel running, Settings settings) {
    this.running = running;
    flow = new OdePropagator(running, settings);
    channels = running.program.reactions().channels().apply(running);
    hazard = running.program.continuous().states().indexOf(SlotLayout.HAZARD);
    rateError = running.program.continuous().rateErrorSlot();
    negligibleShare = NEGLIGIBLE_TOLERANCES * settings.relativeTolerance();
  }

  @Override
  public void start(double horizon, RandomStream random, FiringListener listener) {
    this.random = random;
    this.listener = listener;
    flow.start(horizon, random, listener);
    running.slots[rateError] = NEGLIGIBLE_FIRINGS / horizon;
    running.slots[hazard] = -random.nextExponential();
  }

  @Override
  public double advance(double time, double limit, OutputReporter reporter) {
    channels.reload(time);
    running.slots[rateError] =
        Math.max(running.slots[rateError], negligibleShare * channels.total());
    double reached = flow.advance(time, limit, reporter);
    channels.reload(reached);
    if (running.slots[hazard] >= 0) {
      if (channels.total() > 0) {
        listener.fired(reached, channels.fire(reached, random.nextDouble()));
      }
      running.slots[hazard] = -random.nextExponential();
    }
    return reached;
  }
}
