package dev.forerun.adapters.internal.sbml.compile;

/**
 * Rates under a tree of partial sums, in which node n has the children 4n to 4n + 3. The way down
 * is random, so it is found without branches, which the processor would mispredict.
 */
final class RateTree {
  private final int firstLeaf;
  private final double[] sums;

  /** For each node, the sum of its earlier siblings. */
  private final double[] before;

  RateTree(int count) {
    int leaves = 4;
    while (leaves < count) {
      leaves *= 4;
    }
    firstLeaf = leaves;
    sums = new double[2 * leaves];
    before = new double[2 * leaves];
  }

  double total() {
    return sums[1];
  }

  /** Replaces all the rates by so many from an array. */
  void load(double[] rates, int from, int count) {
    System.arraycopy(rates, from, sums, firstLeaf, count);
    int used = count;
    for (int first = firstLeaf / 4; first > 0; first /= 4) {
      used = (used + 3) / 4;
      for (int node = first; node < first + used; node++) {
        addUp(node);
      }
    }
  }

  void set(int index, double rate) {
    sums[firstLeaf + index] = rate;
    for (int node = (firstLeaf + index) >> 2; node > 0; node >>= 2) {
      addUp(node);
    }
  }

  /** The rate whose stretch holds the target, when all are laid end to end. It is never 0. */
  int find(double target) {
    double rest = target;
    int node = 1;
    while (node < firstLeaf) {
      int first = node << 2;
      node =
          first
              + 3
              - isNegative(rest - before[first + 1])
              - isNegative(rest - before[first + 2])
              - isNegative(rest - before[first + 3]);
      rest -= before[node];
    }
    // Rounding can carry a target past the end of a subtree.
    while (sums[node] == 0) {
      node--;
    }
    return node - firstLeaf;
  }

  private void addUp(int node) {
    int first = node << 2;
    double one = sums[first];
    double two = one + sums[first + 1];
    double three = two + sums[first + 2];
    before[first + 1] = one;
    before[first + 2] = two;
    before[first + 3] = three;
    sums[node] = three + sums[first + 3];
  }

  private static int isNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }
}
