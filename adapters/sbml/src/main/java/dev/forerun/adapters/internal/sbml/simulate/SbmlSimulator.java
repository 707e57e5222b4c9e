package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.compile.Program;
import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;

/**
 * Runs simulations of a compiled model, one after another, on one thread. Each starts at time 0 and
 * depends only on its own arguments.
 *
 * <p>One that blows up, runs away or breaks a constraint throws {@code RunFailedException}. One
 * whose thread is interrupted throws {@code CancellationException}, and leaves the flag set.
 */
public final class SbmlSimulator {
  /** Receives the outputs for one of the times. The array is used again for the next. */
  @FunctionalInterface
  public interface Rows {
    void accept(int row, double[] outputs);
  }

  private final RunningModel running;
  private final EventQueue events;
  private final Propagator propagator;
  private final OutputReporter reporter;

  public SbmlSimulator(Program program, Settings settings) {
    running = new RunningModel(program, settings.maxSteps());
    events = new EventQueue(running);
    reporter = new OutputReporter(running);
    if (!settings.stochastic()) {
      propagator = new OdePropagator(running, settings);
    } else if (program.continuous().solved()) {
      propagator = new VaryingRatePropagator(running, settings);
    } else {
      propagator = new GillespiePropagator(running, events);
    }
  }

  /** The outputs at time 0, before any event. */
  public double[] initialOutputs(double[] inputs) {
    running.initialise(inputs);
    double[] outputs = new double[running.program.outputs().size()];
    running.run(running.program.outputs().block(), 0, running.slots, outputs);
    return outputs;
  }

  /** The outputs at each of the times, which must be in order. */
  public double[][] table(double[] inputs, double[] times, RandomStream random) {
    double[][] table = new double[times.length][];
    run(inputs, times, random, (row, outputs) -> table[row] = outputs.clone(), FiringListener.NONE);
    return table;
  }

  /**
   * Simulates up to the last of the times, which must be in order. With differential equations an
   * infinite time stands for the steady state.
   */
  public void run(
      double[] inputs, double[] times, RandomStream random, Rows rows, FiringListener listener) {
    double horizon = horizon(times);
    boolean steady = times.length > 0 && times[times.length - 1] > horizon;
    if (steady && !(propagator instanceof OdePropagator)) {
      throw new InputException("ssa has no steady state; give a finite time, or use ode");
    }
    double end = steady ? Double.POSITIVE_INFINITY : horizon;
    reporter.start(times, rows);
    running.initialise(inputs);
    events.start();
    propagator.start(steady && horizon == 0 ? 1 : horizon, random, listener);
    double time = 0;
    while (true) {
      events.settle(time, random);
      while (reporter.next() <= time) {
        reporter.report(running.slots);
      }
      if (reporter.isDone()) {
        return;
      }
      time = propagator.advance(time, Math.min(end, events.nextDue()), reporter);
    }
  }

  /** The last finite time. */
  private static double horizon(double[] times) {
    double last = 0;
    double horizon = 0;
    for (double time : times) {
      if (time < last || Double.isNaN(time)) {
        throw new InputException("the time " + time + " is out of order; times rise from 0");
      }
      last = time;
      horizon = Double.isFinite(time) ? time : horizon;
    }
    return horizon;
  }
}
