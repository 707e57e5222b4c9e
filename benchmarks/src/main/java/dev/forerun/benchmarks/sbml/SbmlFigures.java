package dev.forerun.benchmarks.sbml;

import dev.forerun.adapters.internal.sbml.OutputTimes;
import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.internal.ode.OdeSolver;
import dev.forerun.core.model.internal.ode.OdeSystem;
import dev.forerun.core.model.internal.ode.Tolerance;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;

/**
 * Compiled SBML models beside the same models written by hand. The hand-written differential
 * equations go through the same solver at the same tolerances.
 */
public final class SbmlFigures {
  private static final long ROUND_NANOS = 250_000_000;
  private static final int WARM_UP_ROUNDS = 4;
  private static final int ROUNDS = 7;
  private static final double[] PREDATION = {1, 0.005, 0.6};

  private interface Stochastic {
    long run(double[] rates, double[] times, RandomStream random, double[] out);
  }

  private SbmlFigures() {}

  public static void main(String[] args) {
    System.out.println("| Model | Measure | SBML | By hand | SBML's time over by hand |");
    System.out.println("| --- | --- | --- | --- | --- |");
    stochastic(
        "Lotka-Volterra, 3 reactions",
        MassAction.lotkaVolterra(),
        ByHand::lotkaVolterra,
        PREDATION,
        10);
    double[] expression = {0.5, 0.5, 20, 1, 10, 0.2};
    stochastic(
        "Gene expression, 6 reactions",
        MassAction.geneExpression(),
        ByHand::geneExpression,
        expression,
        100);
    double[] hops = DoubleStream.generate(() -> 1).limit(1000).toArray();
    stochastic("Ring, 1,000 reactions", MassAction.ring(hops.length), ByHand::ring, hops, 10);
    deterministic(
        "Lotka-Volterra to t = 30",
        MassAction.lotkaVolterra(),
        ByHand::lotkaVolterra,
        PREDATION,
        new double[] {50, 100},
        30);
    double[] stiff = {0.04, 3e7, 1e4};
    deterministic(
        "Robertson to t = 1e5",
        MassAction.robertson(),
        ByHand::robertson,
        stiff,
        new double[] {1, 0, 0},
        1e5);
  }

  private static void stochastic(
      String name, MassAction model, Stochastic byHand, double[] rates, double until) {
    double[] times = OutputTimes.evenly(0, until, 20);
    double[] out = new double[times.length];
    SbmlSimulator simulator = model.simulator(Method.SSA);
    RandomStream random = RandomStream.of(1);
    long[] fired = new long[1];
    LongSupplier compiled =
        () -> {
          fired[0] = 0;
          simulator.run(
              rates,
              times,
              random,
              (row, values) -> out[row] = values[0],
              (time, reaction) -> fired[0]++);
          return fired[0];
        };
    compare(name, "firings a second", compiled, () -> byHand.run(rates, times, random, out));
  }

  private static void deterministic(
      String name,
      MassAction model,
      Function<double[], OdeSystem> byHand,
      double[] rates,
      double[] start,
      double until) {
    double[] times = OutputTimes.evenly(0, until, 20);
    SbmlSimulator simulator = model.simulator(Method.ODE);
    Settings settings = Settings.forFitting(Method.ODE);
    double[] absolute = Arrays.stream(start).map(y -> settings.absoluteTolerance()).toArray();
    OdeSolver solver =
        new OdeSolver(byHand.apply(rates), new Tolerance(settings.relativeTolerance(), absolute));
    RandomStream random = RandomStream.of(1);
    double[] last = new double[1];
    double[] state = new double[start.length];
    LongSupplier compiled =
        () -> {
          simulator.run(
              rates, times, random, (row, values) -> last[0] = values[0], FiringListener.NONE);
          return 1;
        };
    compare(name, "solves a second", compiled, () -> solve(solver, start, times, state));
    if (Math.abs(last[0] / state[0] - 1) > 1e-5) {
      throw new IllegalStateException(name + " gave " + last[0] + ", but by hand " + state[0]);
    }
  }

  private static long solve(OdeSolver solver, double[] start, double[] times, double[] state) {
    double until = times[times.length - 1];
    solver.start(0, start);
    for (double time : times) {
      while (solver.time() < time) {
        if (!solver.step(until, until)) {
          throw new IllegalStateException("no step is possible at " + solver.time());
        }
      }
      solver.stateAt(time, state);
    }
    return 1;
  }

  /** The two take turns, and each is given its median round. */
  private static void compare(
      String name, String measure, LongSupplier compiled, LongSupplier byHand) {
    double[] ours = new double[ROUNDS];
    double[] theirs = new double[ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      ours[Math.max(round, 0)] = perSecond(compiled);
      theirs[Math.max(round, 0)] = perSecond(byHand);
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    double sbml = ours[ROUNDS / 2];
    double hand = theirs[ROUNDS / 2];
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %,.0f | %,.0f | %.2f |%n",
        name,
        measure,
        sbml,
        hand,
        hand / sbml);
  }

  private static double perSecond(LongSupplier work) {
    long start = System.nanoTime();
    long done = 0;
    while (System.nanoTime() - start < ROUND_NANOS) {
      done += work.getAsLong();
    }
    return done * 1e9 / (System.nanoTime() - start);
  }
}
