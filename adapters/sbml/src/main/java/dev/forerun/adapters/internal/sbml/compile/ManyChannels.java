package dev.forerun.adapters.internal.sbml.compile;

/**
 * The reactions of a large model, under a tree of partial sums, so that a firing costs the
 * logarithm of their number. Constant stoichiometries and mass-action rates are looked up in
 * tables: thousands of tiny methods, called at random, would run from outside the processor's
 * instruction cache.
 */
final class ManyChannels extends Channels {
  static final int NO_BLOCK = -1;

  /** A firing's entry: its block, where its changes start and end, and where its updates end. */
  static final int FIRING_WIDTH = 4;

  /** An update's entry: its block, and where its reactions start and end. */
  static final int UPDATE_WIDTH = 3;

  /** A rate's entry: how many slots multiply its coefficient, or NO_PRODUCT; then those slots. */
  static final int PRODUCT_WIDTH = 4;

  static final int NO_PRODUCT = -1;

  /**
   * Flat arrays, since each firing reads them at a random place and waits for every pointer.
   *
   * @param firings a block replaces the changes, and gives 0 for a negative count
   * @param lists changed slots, each firing's followed by its updates; and the updates' reactions
   * @param changes beside the changed slots in the lists
   */
  record Tables(
      int[] firings, int[] lists, double[] changes, int[] products, double[] coefficients) {}

  private final int[] firings;
  private final int[] lists;
  private final double[] changes;
  private final int[] products;
  private final double[] coefficients;
  private final RateTree tree;
  private final double[] valid = new double[1];

  ManyChannels(RunningModel running, Tables tables) {
    super(running);
    firings = tables.firings();
    lists = tables.lists();
    changes = tables.changes();
    products = tables.products();
    coefficients = tables.coefficients();
    tree = new RateTree(count);
  }

  @Override
  public double total() {
    return tree.total();
  }

  @Override
  public void reload(double time) {
    running.refresh(time);
    checkRates(time);
    tree.load(slots, firstRate, count);
  }

  @Override
  public int fire(double time, double uniform) {
    int chosen = tree.find(uniform * total());
    int entry = FIRING_WIDTH * chosen;
    int firstUpdate = firings[entry + 2];
    int end = firings[entry + 3];
    if (!change(firings[entry], firings[entry + 1], firstUpdate, time)) {
      throw negativeCount(chosen, time);
    }
    // All blocks run before any rate is read, as a rate may depend on several of the species.
    for (int update = firstUpdate; update != end; update += UPDATE_WIDTH) {
      if (lists[update] != NO_BLOCK) {
        running.run(lists[update], time);
      }
    }
    for (int update = firstUpdate; update != end; update += UPDATE_WIDTH) {
      for (int i = lists[update + 1]; i != lists[update + 2]; i++) {
        updateRate(lists[i], time);
      }
    }
    return chosen;
  }

  private boolean change(int block, int from, int to, double time) {
    if (block != NO_BLOCK) {
      running.run(block, time, slots, valid);
      return valid[0] != 0;
    }
    for (int i = from; i != to; i++) {
      slots[lists[i]] += changes[i];
      if (slots[lists[i]] < LEAST_COUNT && changes[i] < 0) {
        return false;
      }
    }
    return true;
  }

  private void updateRate(int reaction, double time) {
    int entry = PRODUCT_WIDTH * reaction;
    int factors = products[entry];
    if (factors != NO_PRODUCT) {
      slots[firstRate + reaction] =
          coefficients[reaction]
              * (factors > 0 ? slots[products[entry + 1]] : 1)
              * (factors > 1 ? slots[products[entry + 2]] : 1)
              * (factors > 2 ? slots[products[entry + 3]] : 1);
    }
    tree.set(reaction, checkedRate(reaction, time));
  }
}
