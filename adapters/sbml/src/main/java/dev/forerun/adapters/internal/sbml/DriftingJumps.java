package dev.forerun.adapters.internal.sbml;

import dev.forerun.core.model.RandomStream;

/**
 * Stochastic simulation where rates or rules change between firings. The total rate is integrated
 * with the rate rules, and a reaction fires when the integral has used up an exponential variate.
 */
final class DriftingJumps implements Dynamics {
  /** A rate is 0 if it is negative by so many tolerances of the largest total, or firings a run. */
  private static final double NEGLIGIBLE_TOLERANCES = 1000;

  private static final double NEGLIGIBLE_FIRINGS = 1e-6;

  private final Machine machine;
  private final Flow flow;
  private final Channels channels;
  private final int hazard;
  private final int acceptanceVariate;
  private final double negligibleShare;
  private RandomStream random = RandomStream.of(0);
  private Simulator.FiringListener listener = Simulator.FiringListener.NONE;

  DriftingJumps(Machine machine, Settings settings) {
    this.machine = machine;
    flow = new Flow(machine, settings);
    channels = machine.program.reactions().channels().apply(machine);
    hazard = machine.program.continuous().states().indexOf(Layout.HAZARD);
    acceptanceVariate = machine.program.continuous().slackSlot();
    negligibleShare = NEGLIGIBLE_TOLERANCES * settings.relativeTolerance();
  }

  @Override
  public void start(double horizon, RandomStream random, Simulator.FiringListener listener) {
    this.random = random;
    this.listener = listener;
    flow.start(horizon, random, listener);
    machine.slots[acceptanceVariate] = NEGLIGIBLE_FIRINGS / horizon;
    machine.slots[hazard] = -random.nextExponential();
  }

  @Override
  public double advance(double time, double limit, Recorder recorder) {
    channels.reload(time);
    machine.slots[acceptanceVariate] =
        Math.max(machine.slots[acceptanceVariate], negligibleShare * channels.total());
    double reached = flow.advance(time, limit, recorder);
    channels.reload(reached);
    if (machine.slots[hazard] >= 0) {
      if (channels.total() > 0) {
        listener.fired(reached, channels.fire(reached, random.nextDouble()));
      }
      machine.slots[hazard] = -random.nextExponential();
    }
    return reached;
  }
}
