package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.sbml.Channels.Clock;
import dev.forerun.core.model.RandomStream;
import java.util.function.DoubleFunction;

/** Gillespie's direct method, for rates that stay constant between firings, events and switches. */
final class Jumps implements Dynamics {
  private static final int FIRINGS_BETWEEN_CHECKS = 1024;

  private final Machine machine;
  private final EventQueue events;
  private final Channels channels;
  private final Switches switches;
  private final DoubleFunction<double[]> unchanged;
  private Clock clock = new Clock(RandomStream.of(0), Simulator.FiringListener.NONE);

  Jumps(Machine machine, EventQueue events) {
    this.machine = machine;
    this.events = events;
    channels = machine.program.reactions().channels().apply(machine);
    switches = new Switches(machine);
    unchanged = time -> machine.slots;
  }

  @Override
  public void start(double horizon, RandomStream random, Simulator.FiringListener listener) {
    clock = new Clock(random, listener);
  }

  @Override
  public double advance(double start, double limit, Recorder recorder) {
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
      while (recorder.next() < Math.min(clock.next, stop)) {
        recorder.report(machine.slots);
      }
      if (clock.next >= stop) {
        machine.countSteps(1, stop);
        return stop;
      }
      if (switches.exist()) {
        // The reports have left earlier times in the slots of rules, which the firing may read.
        switches.remember(clock.next, machine.slots);
      }
      int fired = channels.fireUntil(Math.min(stop, recorder.next()), most, clock);
      machine.countSteps(fired, clock.now);
      if (events.exist() && events.conditionsChanged(clock.now)) {
        return clock.now;
      }
    }
  }

  /** The switches here are linear in time, so none can jump and jump back unseen. */
  private double nextSwitch(double from, double to) {
    switches.remember(from, machine.slots);
    return switches.firstJump(from, to, 1, unchanged);
  }
}
