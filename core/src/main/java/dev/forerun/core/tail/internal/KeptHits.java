package dev.forerun.core.tail.internal;

import dev.forerun.core.tail.Contributions;
import dev.forerun.core.tail.Contributions.Bins;
import dev.forerun.core.tail.Contributions.OfPair;
import dev.forerun.core.tail.Contributions.OfTerm;
import dev.forerun.core.tail.internal.summand.Group;
import dev.forerun.core.tail.internal.table.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Hits with their importance weights: a sample of the groups given that the level was reached. */
final class KeptHits {
  static final Contributions NONE = new Contributions(List.of(), List.of());

  private static final int BINS = 40;
  private static final int PAIR_BINS = 20;
  private static final int PAIRED_GROUPS = 6;

  /** The bins leave out hits that together weigh at most this share. */
  private static final double OUTLYING = 1e-3;

  /** The bins leave out this share at either end of what may be a heavy tail. */
  private static final double LONG_TAIL = 0.01;

  private final List<Group> groups;
  private final double[] weights;
  private final double[][] sums;
  private final double lightest;

  private KeptHits(List<Group> groups, double[] rows, int sign) {
    this.groups = groups;
    int stride = groups.size() + 1;
    weights = new double[rows.length / stride];
    sums = new double[groups.size()][weights.length];
    double total = IntStream.range(0, weights.length).mapToDouble(i -> rows[i * stride]).sum();
    for (int i = 0; i < weights.length; i++) {
      weights[i] = rows[i * stride] / total;
      for (int j = 0; j < sums.length; j++) {
        sums[j][i] = sign * rows[i * stride + 1 + j] + 0.0;
      }
    }
    lightest = lightestBinned(weights);
  }

  /** The rows are those of {@link Tally#kept}; the sign undoes a lower tail's negation. */
  static Contributions summarise(List<Group> groups, List<double[]> batches, int sign) {
    double[] rows = batches.stream().flatMapToDouble(Arrays::stream).toArray();
    return rows.length == 0 ? NONE : new KeptHits(groups, rows, sign).contributions();
  }

  private static double lightestBinned(double[] weights) {
    double[] sorted = weights.clone();
    Arrays.sort(sorted);
    int i = 0;
    for (double left = sorted[0]; left <= OUTLYING; left += sorted[i]) {
      i++;
    }
    return sorted[i];
  }

  private Contributions contributions() {
    List<OfTerm> terms = IntStream.range(0, sums.length).mapToObj(this::ofTerm).toList();
    List<Integer> varying =
        IntStream.range(0, sums.length)
            .filter(j -> terms.get(j).sd() > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -terms.get(j).sd()))
            .limit(PAIRED_GROUPS)
            .sorted()
            .toList();
    List<OfPair> pairs = new ArrayList<>();
    for (int first : varying) {
      for (int second : varying) {
        if (first < second) {
          pairs.add(ofPair(first, second, terms));
        }
      }
    }
    return new Contributions(terms, pairs);
  }

  private OfTerm ofTerm(int group) {
    double[] values = sums[group];
    double shift = 0;
    for (int i = 0; i < values.length; i++) {
      shift += weights[i] * (values[i] - values[0]);
    }
    double mean = values[0] + shift;
    double unit = Math.max(Double.MIN_NORMAL, Doubles.max(values) - Doubles.min(values));
    double variance = 0;
    double varianceOfMean = 0;
    Bins bins = bins(group, BINS);
    double[] histogram = new double[bins.count()];
    for (int i = 0; i < values.length; i++) {
      double square = Math.pow((values[i] - mean) / unit, 2);
      variance += weights[i] * square;
      varianceOfMean += weights[i] * weights[i] * square;
      histogram[bin(bins, values[i])] += weights[i];
    }
    return new OfTerm(
        groups.get(group).name,
        mean,
        unit * Math.sqrt(variance),
        unit * Math.sqrt(varianceOfMean),
        bins,
        boxed(histogram));
  }

  private OfPair ofPair(int first, int second, List<OfTerm> terms) {
    OfTerm a = terms.get(first);
    OfTerm b = terms.get(second);
    Bins rows = bins(first, PAIR_BINS);
    Bins columns = bins(second, PAIR_BINS);
    double[][] histogram = new double[rows.count()][columns.count()];
    double correlation = 0;
    for (int i = 0; i < weights.length; i++) {
      double x = sums[first][i];
      double y = sums[second][i];
      correlation += weights[i] * ((x - a.mean()) / a.sd()) * ((y - b.mean()) / b.sd());
      histogram[bin(rows, x)][bin(columns, y)] += weights[i];
    }
    List<List<Double>> cells = Arrays.stream(histogram).map(KeptHits::boxed).toList();
    return new OfPair(a.name(), b.name(), correlation, rows, columns, cells);
  }

  /** On a lattice each bin holds equally many of its points, or the histogram would be a comb. */
  private Bins bins(int group, int most) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] >= lightest) {
        low = Math.min(low, sums[group][i]);
        high = Math.max(high, sums[group][i]);
      }
    }
    if (groups.get(group).needsConditioning()) {
      low = Math.max(low, quantile(sums[group], LONG_TAIL));
      high = Math.min(high, quantile(sums[group], 1 - LONG_TAIL));
    }
    double span = groups.get(group).span();
    if (span > 1e-6 * (high - low) && span > 1e-10 * Math.abs(high)) {
      double points = Math.rint((high - low) / span) + 1;
      double each = Math.ceil(points / most);
      return new Bins(low - span / 2, each * span, (int) Math.ceil(points / each));
    }
    return high > low ? new Bins(low, (high - low) / most, most) : new Bins(low - 0.5, 1, 1);
  }

  private double quantile(double[] values, double share) {
    DoublePredicate enough =
        y ->
            IntStream.range(0, values.length)
                    .filter(i -> values[i] <= y)
                    .mapToDouble(i -> weights[i])
                    .sum()
                >= share;
    return Doubles.lastWhere(Doubles.max(values), Math.nextDown(Doubles.min(values)), enough);
  }

  private static int bin(Bins bins, double value) {
    return Math.max(0, Math.min(bins.count() - 1, (int) ((value - bins.from()) / bins.width())));
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
