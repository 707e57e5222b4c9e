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

  public SbmlSimulator(Program program, Settings settings) {
    running = new RunningModel(program, settings.maxSteps());
    events = new EventQueue(running);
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

  /** Simulates up to the last of the times, which must be in order. */
  public void run(
      double[] inputs, double[] times, RandomStream random, Rows rows, FiringListener listener) {
    double horizon = horizon(times);
    OutputReporter reporter = new OutputReporter(running, times, rows);
    running.initialise(inputs);
    events.start();
    propagator.start(horizon, random, listener);
    double time = 0;
    while (true) {
      events.settle(time, random);
      while (reporter.next() <= time) {
        reporter.report(running.slots);
      }
      if (time >= horizon) {
        return;
      }
      time = propagator.advance(time, Math.min(horizon, events.nextDue()), reporter);
    }
  }

  private static double horizon(double[] times) {
    double last = 0;
    for (double time : times) {
      if (time < last || !Double.isFinite(time)) {
        throw new InputException("the time " + time + " is out of order; times rise from 0");
      }
      last = time;
    }
    return last;
  }
}
