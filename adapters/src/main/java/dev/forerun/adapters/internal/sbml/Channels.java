package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.sbml.Program.Update;
import dev.forerun.core.model.RunFailedException;

/**
 * Chooses reactions in proportion to their rates, and fires them. A small model scans its running
 * sums; a large one keeps a tree of partial sums, so a firing costs the logarithm of its size. Sums
 * are always formed afresh from their terms, so rounding never builds up.
 */
final class Channels {
  /** Fractional stoichiometries can leave a count this far below 0 by rounding alone. */
  private static final double ROUNDING = 1e-9;

  private final Machine machine;
  private final Program.Reactions reactions;
  private final double[] slots;
  private final int firstRate;
  private final int count;
  private final boolean small;
  private final double[] sums;
  private final double[] leastCount = new double[1];
  private double total;

  Channels(Machine machine) {
    this.machine = machine;
    reactions = machine.program.reactions();
    slots = machine.slots;
    firstRate = reactions.firstRate();
    count = reactions.ids().size();
    small = reactions.small();
    sums = new double[small ? count : Math.max(2, 2 * count)];
  }

  double total() {
    return total;
  }

  /** Reads all rates anew, after something other than a firing has changed them. */
  void reload(double time) {
    machine.refresh(time);
    if (small) {
      scan(time);
      return;
    }
    for (int j = 0; j < count; j++) {
      sums[count + j] = rate(j, time);
    }
    for (int node = count - 1; node > 0; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
    total = sums[1];
  }

  /** Fires one reaction and returns its number. The total must be above 0. */
  int fire(double time, double uniform) {
    int chosen = small ? search(uniform * total) : descend(uniform * total);
    machine.run(reactions.fire()[chosen], time, slots, leastCount);
    if (leastCount[0] < -ROUNDING) {
      throw failure(
          chosen, time, "made a count negative; make its rate 0 when a reactant runs out");
    }
    if (small) {
      scan(time);
    } else {
      update(reactions.updates()[chosen], time);
    }
    return chosen;
  }

  private void scan(double time) {
    double sum = 0;
    for (int j = 0; j < sums.length; j++) {
      sum += rate(j, time);
      sums[j] = sum;
    }
    total = sum;
  }

  private int search(double target) {
    int chosen = 0;
    for (int j = 0; j < sums.length - 1; j++) {
      // The sign bit counts the sums up to the target without an unpredictable branch.
      chosen += 1 - (int) (Double.doubleToRawLongBits(target - sums[j]) >>> 63);
    }
    return chosen;
  }

  private int descend(double target) {
    double rest = target;
    int node = 1;
    while (node < count) {
      node *= 2;
      if (rest >= sums[node] && sums[node + 1] > 0) {
        rest -= sums[node++];
      }
    }
    return node - count;
  }

  private void update(Update[] updates, double time) {
    // All blocks run before any rate is read, as a rate may depend on several of the species.
    for (Update update : updates) {
      machine.run(update.block(), time);
    }
    for (Update update : updates) {
      for (int j : update.reactions()) {
        sums[count + j] = rate(j, time);
        for (int node = (count + j) / 2; node > 0; node /= 2) {
          sums[node] = sums[2 * node] + sums[2 * node + 1];
        }
      }
    }
    total = sums[1];
  }

  private double rate(int reaction, double time) {
    double rate = slots[firstRate + reaction];
    if (rate >= 0 && rate < 1e300) {
      return rate;
    }
    throw failure(
        reaction,
        time,
        "has the rate " + rate + "; ssa needs rates that are finite and not negative");
  }

  private RunFailedException failure(int reaction, double time, String what) {
    return Machine.failure(time, "the reaction " + reactions.ids().get(reaction) + " " + what);
  }
}
