package dev.forerun.adapters.internal.sbml;

import org.jspecify.annotations.Nullable;

/**
 * The reactions of a large model, under a tree of partial sums, so that a firing costs the
 * logarithm of their number. Constant stoichiometries and mass-action rates are looked up in
 * tables: thousands of tiny methods, called at random, would run from outside the processor's
 * instruction cache.
 */
final class ManyChannels extends Channels {
  static final int NO_BLOCK = -1;

  /** Adds the changes to the slots, or else runs the block, which gives 0 for a negative count. */
  record Firing(int[] slots, double[] changes, int block, int[] updateBlocks, int[][] affected) {}

  /** A rate that is a constant times the values of some slots. */
  record Product(double coefficient, int[] slots) {}

  private final Firing[] firings;
  private final @Nullable Product[] products;
  private final double[] sums;
  private final double[] valid = new double[1];

  ManyChannels(Machine machine, Firing[] firings, @Nullable Product[] products) {
    super(machine);
    this.firings = firings;
    this.products = products;
    sums = new double[2 * count];
  }

  @Override
  double total() {
    return sums[1];
  }

  @Override
  void reload(double time) {
    machine.refresh(time);
    for (int j = 0; j < count; j++) {
      sums[count + j] = checkedRate(j, time);
    }
    for (int node = count - 1; node > 0; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
  }

  @Override
  int fire(double time, double uniform) {
    int chosen = descend(uniform * total());
    Firing firing = firings[chosen];
    if (!change(firing, time)) {
      throw negativeCount(chosen, time);
    }
    // All blocks run before any rate is read, as a rate may depend on several of the species.
    for (int block : firing.updateBlocks()) {
      machine.run(block, time);
    }
    for (int[] reactions : firing.affected()) {
      for (int reaction : reactions) {
        update(reaction, time);
      }
    }
    return chosen;
  }

  private int descend(double target) {
    double rest = target;
    int node = 1;
    while (node < count) {
      node *= 2;
      // Rounding must never lead to a reaction whose rate is 0.
      if (rest >= sums[node] && sums[node + 1] > 0) {
        rest -= sums[node++];
      }
    }
    return node - count;
  }

  private boolean change(Firing firing, double time) {
    if (firing.block() != NO_BLOCK) {
      machine.run(firing.block(), time, slots, valid);
      return valid[0] != 0;
    }
    for (int i = 0; i < firing.slots().length; i++) {
      slots[firing.slots()[i]] += firing.changes()[i];
      if (slots[firing.slots()[i]] < LEAST_COUNT && firing.changes()[i] < 0) {
        return false;
      }
    }
    return true;
  }

  private void update(int reaction, double time) {
    Product product = products[reaction];
    if (product != null) {
      double rate = product.coefficient();
      for (int slot : product.slots()) {
        rate *= slots[slot];
      }
      slots[firstRate + reaction] = rate;
    }
    double sum = checkedRate(reaction, time);
    for (int node = count + reaction; node > 0; node >>= 1) {
      sums[node] = sum;
      sum += sums[node ^ 1];
    }
  }
}
