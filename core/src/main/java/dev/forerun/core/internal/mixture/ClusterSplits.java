package dev.forerun.core.internal.mixture;

import static dev.forerun.core.internal.linear.Vectors.dot;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Promising ways to cut a cluster in two, as starts for fitting two parts to it. */
final class ClusterSplits {
  private static final int BINS = 32;
  private static final int POWER_ROUNDS = 6;

  /** A cut of one direction, and the share of that direction's variance that it explains. */
  private record Cut(double[] along, double at, double explained) {
    boolean[] sides() {
      boolean[] sides = new boolean[along.length];
      for (int i = 0; i < sides.length; i++) {
        sides[i] = along[i] > at;
      }
      return sides;
    }
  }

  private ClusterSplits() {}

  /** Across the clearest gap, across the longest axis, and where the cluster flares. */
  static List<boolean[]> of(Cluster cluster) {
    double[][] points = cluster.points();
    double[] shares = Arrays.stream(cluster.weights()).map(w -> w / cluster.mass()).toArray();
    double[] mean = cluster.normal().mean();
    double[] deviations = Cluster.deviations(points, shares, 1, mean);
    double[][] columns = new double[mean.length][points.length];
    double[] far = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      far[i] = shares[i] * Math.sqrt(cluster.normal().distance(points[i]));
      for (int j = 0; j < mean.length; j++) {
        columns[j][i] = (points[i][j] - mean[j]) / deviations[j];
      }
    }
    List<Cut> cuts = Arrays.stream(columns).map(column -> best(column, shares)).toList();
    Cut gap = Collections.max(cuts, Comparator.comparingDouble(Cut::explained));
    Cut flare =
        Collections.max(cuts, Comparator.comparingDouble(cut -> Math.abs(dot(cut.along(), far))));
    return Stream.of(gap, flare, best(longestAxis(columns, shares, gap.along()), shares))
        .distinct()
        .map(Cut::sides)
        .toList();
  }

  /** The points along their first principal component, by power iteration. */
  private static double[] longestAxis(double[][] columns, double[] shares, double[] start) {
    double[] along = start;
    double[] weighted = new double[shares.length];
    for (int round = 0; round < POWER_ROUNDS; round++) {
      for (int i = 0; i < shares.length; i++) {
        weighted[i] = shares[i] * along[i];
      }
      along = new double[shares.length];
      for (double[] column : columns) {
        double loading = dot(column, weighted);
        for (int i = 0; i < shares.length; i++) {
          along[i] += loading * column[i];
        }
      }
    }
    return along;
  }

  /** Otsu's threshold: the cut that leaves the most variance between its sides. */
  private static Cut best(double[] along, double[] shares) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double x : along) {
      low = x < low ? x : low;
      high = x > high ? x : high;
    }
    double perBin = BINS / Math.max(high - low, Double.MIN_NORMAL * BINS);
    double[] mass = new double[BINS];
    double[] moment = new double[BINS];
    double mean = 0;
    double squares = 0;
    for (int i = 0; i < along.length; i++) {
      int bin = Math.min(BINS - 1, (int) ((along[i] - low) * perBin));
      mass[bin] += shares[i];
      moment[bin] += shares[i] * along[i];
      mean += shares[i] * along[i];
      squares += shares[i] * along[i] * along[i];
    }
    Cut best = new Cut(along, mean, 0);
    double below = 0;
    double lean = 0;
    for (int bin = 0; bin < BINS - 1; bin++) {
      below += mass[bin];
      lean += moment[bin] - mean * mass[bin];
      double explained = lean * lean / (below * (1 - below) * (squares - mean * mean));
      if (below < 1 - 1e-9 && explained > best.explained()) {
        best = new Cut(along, low + (bin + 1) / perBin, explained);
      }
    }
    return best;
  }
}
