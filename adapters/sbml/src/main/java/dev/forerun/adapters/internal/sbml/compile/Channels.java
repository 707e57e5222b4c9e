package dev.forerun.adapters.internal.sbml.compile;

import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;

/**
 * Chooses reactions in proportion to their rates, and fires them. Sums of rates are always formed
 * afresh from their terms, so rounding never builds up.
 */
public abstract class Channels {
  /** Fractional stoichiometries can leave a count this far below 0 by rounding alone. */
  static final double LEAST_COUNT = -1e-9;

  static final double LARGEST_RATE = 1e300;

  final RunningModel running;
  final double[] slots;
  final int firstRate;
  final int count;

  /** The times of the last firing and the next, with the stream they come from. */
  public static final class Clock {
    final RandomStream random;
    final FiringListener listener;
    public double now;
    public double next;

    public Clock(RandomStream random, FiringListener listener) {
      this.random = random;
      this.listener = listener;
    }

    public void drawNext(double total) {
      next = now + waitFor(total, random);
    }

    static double waitFor(double total, RandomStream random) {
      return total > 0 ? random.nextExponential() / total : Double.POSITIVE_INFINITY;
    }
  }

  Channels(RunningModel running) {
    this.running = running;
    slots = running.slots;
    firstRate = running.program.reactions().firstRate();
    count = running.program.reactions().ids().size();
  }

  public abstract double total();

  /** Reads all rates anew, after something other than a firing has changed them. */
  public abstract void reload(double time);

  /** Fires one reaction and returns its number. The total must be above 0. */
  public abstract int fire(double time, double uniform);

  /**
   * Fires at the clock's next time, and again while the one after that comes before {@code until}.
   *
   * @return the number of firings, from 1 to {@code most}
   */
  public int fireUntil(double until, int most, Clock clock) {
    int fired = 0;
    do {
      clock.now = clock.next;
      clock.listener.fired(clock.now, fire(clock.now, clock.random.nextDouble()));
      clock.drawNext(total());
    } while (++fired < most && clock.next < until);
    return fired;
  }

  final void checkRates(double time) {
    for (int j = 0; j < count; j++) {
      checkedRate(j, time);
    }
  }

  final double checkedRate(int reaction, double time) {
    double rate = slots[firstRate + reaction];
    if (rate >= 0 && rate < LARGEST_RATE) {
      return rate;
    }
    throw failure(
        reaction,
        time,
        "has the rate " + rate + "; ssa needs rates that are finite and not negative");
  }

  final RunFailedException negativeCount(int reaction, double time) {
    return failure(
        reaction, time, "made a count negative; make its rate 0 when a reactant runs out");
  }

  private RunFailedException failure(int reaction, double time, String what) {
    return RunningModel.failure(
        time, "the reaction " + running.program.reactions().ids().get(reaction) + " " + what);
  }
}
