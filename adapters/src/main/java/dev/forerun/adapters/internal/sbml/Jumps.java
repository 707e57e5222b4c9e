package dev.forerun.adapters.internal.sbml;

import dev.forerun.core.model.RandomStream;
import java.util.function.DoubleFunction;

/** Gillespie's direct method, for rates that stay constant between firings, events and switches. */
final class Jumps implements Dynamics {
  private final Machine machine;
  private final EventQueue events;
  private final Channels channels;
  private final Switches switches;
  private final DoubleFunction<double[]> unchanged;
  private RandomStream random = RandomStream.of(0);
  private Simulator.FiringListener listener = Simulator.FiringListener.NONE;

  Jumps(Machine machine, EventQueue events) {
    this.machine = machine;
    this.events = events;
    channels = new Channels(machine);
    switches = new Switches(machine);
    unchanged = time -> machine.slots;
  }

  @Override
  public void start(double horizon, RandomStream random, Simulator.FiringListener listener) {
    this.random = random;
    this.listener = listener;
  }

  @Override
  public double advance(double start, double limit, Recorder recorder) {
    channels.reload(start);
    boolean watched = events.exist();
    double time = start;
    while (true) {
      // Waits have no memory, so one that is cut short by a stop can be drawn again.
      double total = channels.total();
      double firing =
          total > 0 ? time + random.nextExponential() / total : Double.POSITIVE_INFINITY;
      double stop =
          switches.exist() ? Math.min(limit, nextSwitch(time, Math.min(firing, limit))) : limit;
      while (recorder.next() < firing && recorder.next() < stop) {
        recorder.report(machine.slots);
      }
      if (firing >= stop) {
        machine.countStep(stop);
        return stop;
      }
      time = firing;
      machine.countStep(time);
      listener.fired(time, channels.fire(time, random.nextDouble()));
      if (watched && events.conditionsChanged(time)) {
        return time;
      }
    }
  }

  /** The switches here are linear in time, so none can jump and jump back unseen. */
  private double nextSwitch(double from, double to) {
    switches.remember(from, machine.slots);
    return switches.firstJump(from, to, 1, unchanged);
  }
}
