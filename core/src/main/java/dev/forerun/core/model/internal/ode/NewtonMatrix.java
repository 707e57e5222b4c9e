package dev.forerun.core.model.internal.ode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The matrix I - cJ of an implicit step, and its sparse LU factors.
 *
 * <p>The order of elimination is chosen once, from the pattern alone, to keep the factors sparse
 * (Markowitz 1957), and every pivot is on the diagonal. A poor pivot cannot spoil a solution: the
 * Newton iteration then fails, and a shorter step brings the matrix closer to the identity.
 */
final class NewtonMatrix {
  private final Jacobian jacobian;
  private final double[] entries;
  private final int n;

  /** The variables in their order of elimination. */
  private final int[] order;

  private final int[] rank;

  /**
   * The factors' entries off the diagonal: those of L by rising rows, then those of U by falling
   * rows, so that either substitution is one flat loop.
   */
  private final double[] values;

  private final int[] rows;
  private final int[] columns;
  private final int[] lowerStart;
  private final int[] upperEnd;

  /** Where each entry of the Jacobian goes among the values, behind which lies the diagonal. */
  private final int[] places;

  private final double[] inversePivots;
  private final double[] work;

  NewtonMatrix(Jacobian jacobian) {
    this.jacobian = jacobian;
    int[][] pattern = jacobian.pattern();
    n = pattern.length;
    BitSet[] filled = new BitSet[n];
    order = eliminate(pattern, filled);
    int count = Arrays.stream(filled).mapToInt(BitSet::cardinality).sum() - n;
    values = new double[count + n];
    rows = new int[count];
    columns = new int[count];
    lowerStart = new int[n + 1];
    upperEnd = new int[n + 1];
    rank = new int[n];
    IntStream.range(0, n).forEach(k -> rank[order[k]] = k);
    int[][] ranked = new int[n][];
    Arrays.setAll(ranked, k -> filled[order[k]].stream().map(j -> rank[j]).sorted().toArray());
    places = layOut(ranked, pattern);
    entries = new double[places.length];
    inversePivots = new double[n];
    work = new double[n];
  }

  /** Returns the order, and leaves each row's pattern with all that elimination fills in. */
  private static int[] eliminate(int[][] pattern, BitSet[] inRow) {
    int n = pattern.length;
    BitSet[] inColumn = new BitSet[n];
    Arrays.setAll(inRow, i -> new BitSet());
    Arrays.setAll(inColumn, i -> new BitSet());
    for (int i = 0; i < n; i++) {
      inRow[i].set(i);
      for (int j : pattern[i]) {
        inRow[i].set(j);
        inColumn[j].set(i);
      }
    }
    BitSet open = new BitSet();
    open.set(0, n);
    long[] cost = new long[n];
    BitSet touched = (BitSet) open.clone();
    int[] order = new int[n];
    for (int k = 0; k < n; k++) {
      touched.stream()
          .forEach(
              i ->
                  cost[i] =
                      (long) others(inRow[i], open, i).cardinality()
                          * others(inColumn[i], open, i).cardinality());
      int pivot = open.stream().reduce((a, b) -> cost[b] < cost[a] ? b : a).orElseThrow();
      order[k] = pivot;
      open.clear(pivot);
      BitSet right = others(inRow[pivot], open, pivot);
      BitSet below = others(inColumn[pivot], open, pivot);
      below.stream().forEach(i -> inRow[i].or(right));
      right.stream().forEach(j -> inColumn[j].or(below));
      touched = right;
      touched.or(below);
    }
    return order;
  }

  private static BitSet others(BitSet set, BitSet open, int self) {
    BitSet found = (BitSet) set.clone();
    found.and(open);
    found.clear(self);
    return found;
  }

  /** Row k has its part of L from lowerStart[k], and its part of U up to upperEnd[k]. */
  private int[] layOut(int[][] ranked, int[][] pattern) {
    int[][] placesByRow = new int[n][];
    int[] placeOfColumn = new int[n];
    int lower = 0;
    int upper = rows.length;
    for (int k = 0; k < n; k++) {
      upperEnd[k] = upper;
      for (int j : ranked[k]) {
        int place = j < k ? lower++ : j > k ? --upper : rows.length + k;
        placeOfColumn[order[j]] = place;
        if (j != k) {
          rows[place] = order[k];
          columns[place] = order[j];
        }
      }
      lowerStart[k + 1] = lower;
      placesByRow[order[k]] = Arrays.stream(pattern[order[k]]).map(j -> placeOfColumn[j]).toArray();
    }
    upperEnd[n] = upper;
    return Arrays.stream(placesByRow).flatMapToInt(Arrays::stream).toArray();
  }

  void differentiate(double time, double[] state) {
    jacobian.evaluate(time, state, entries);
  }

  /** A singular matrix makes {@link #solve} give values that are not finite. */
  void factor(double c) {
    Arrays.fill(values, 0);
    for (int e = 0; e < places.length; e++) {
      // Such as the slope of a root at 0, which says nothing of a step of any length.
      values[places[e]] = Double.isFinite(entries[e]) ? -c * entries[e] : 0;
    }
    for (int k = 0; k < n; k++) {
      factorRow(k);
    }
  }

  /** The factors are L D U, with ones on the diagonals of L and U. */
  private void factorRow(int k) {
    int row = order[k];
    for (int e = lowerStart[k]; e < lowerStart[k + 1]; e++) {
      work[columns[e]] = values[e];
    }
    for (int e = upperEnd[k + 1]; e < upperEnd[k]; e++) {
      work[columns[e]] = values[e];
    }
    work[row] = 1 + values[rows.length + k];
    for (int e = lowerStart[k]; e < lowerStart[k + 1]; e++) {
      int above = columns[e];
      double multiple = work[above];
      values[e] = multiple * inversePivots[above];
      int end = multiple == 0 ? 0 : upperEnd[rank[above]];
      for (int u = upperEnd[rank[above] + 1]; u < end; u++) {
        work[columns[u]] -= multiple * values[u];
      }
    }
    double inverse = 1 / work[row];
    inversePivots[row] = inverse;
    for (int e = upperEnd[k + 1]; e < upperEnd[k]; e++) {
      values[e] = work[columns[e]] * inverse;
    }
  }

  /** Replaces b by the solution of (I - cJ) x = b. */
  void solve(double[] b) {
    int lower = lowerStart[n];
    for (int e = 0; e < lower; e++) {
      b[rows[e]] -= values[e] * b[columns[e]];
    }
    for (int i = 0; i < n; i++) {
      b[i] *= inversePivots[i];
    }
    for (int e = lower; e < rows.length; e++) {
      b[rows[e]] -= values[e] * b[columns[e]];
    }
  }
}
