package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.Channels;
import dev.forerun.adapters.internal.sbml.compile.Channels.Clock;
import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import dev.forerun.core.model.RandomStream;
import java.util.function.DoubleFunction;

/** Gillespie's direct method, for rates that stay constant between firings, events and switches. */
final class GillespiePropagator implements Propagator {
  private static final int FIRINGS_BETWEEN_CHECKS = 1024;

  private final RunningModel running;
  private final EventQueue events;
  private final Channels channels;
  private final Switches switches;
  private final DoubleFunction<double[]> unchanged;
  private Clock clock = new Clock(RandomStream.of(0), FiringListener.NONE);

  GillespiePropagator(RunningModel running, EventQueue events) {
    this.running = running;
    this.events = events;
    channels = running.program.reactions().channels().apply(running);
    switches = new Switches(running);
    unchanged = time -> running.slots;
  }

  @Override
  public void start(double horizon, RandomStream random, FiringListener listener) {
    clock = new Clock(random, listener);
  }

  @Override
  public double advance(double start, double limit, OutputReporter reporter) {
    channels.reload(start);
    // Waits have no memory, so one that was cut short by a stop can be drawn again.
    clock.now = start;
    clock.drawNext(channels.total());
    int most = events.exist() || switches.exist() ? 1 : FIRINGS_BETWEEN_CHECKS;
    while (true) {
      double stop =
          switches.exist()
              ? Math.min(limit, nextSwitch(clock.now, Math.min(clock.next, limit)))
              : limit;
      while (reporter.next() < Math.min(clock.next, stop)) {
        reporter.report(running.slots);
      }
      if (clock.next >= stop) {
        running.countSteps(1, stop);
        return stop;
      }
      if (switches.exist()) {
        // The reports have left earlier times in the slots of rules, which the firing may read.
        switches.remember(clock.next, running.slots);
      }
      int fired = channels.fireUntil(Math.min(stop, reporter.next()), most, clock);
      running.countSteps(fired, clock.now);
      if (events.exist() && events.conditionsChanged(clock.now)) {
        return clock.now;
      }
    }
  }

  /** The switches here are linear in time, so none can jump and jump back unseen. */
  private double nextSwitch(double from, double to) {
    switches.remember(from, running.slots);
    return switches.firstJump(from, to, 1, unchanged);
  }
}
