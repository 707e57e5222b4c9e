package dev.forerun.core.tail.internal.conditional;

import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.internal.table.Doubles;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One summand's distribution, less its centre, as rising cells that do not overlap. A cell of no
 * width is an atom.
 *
 * @param above the mass of the cells after each one
 */
public record QuantileTable(
    double centre, double[] low, double[] high, double[] mass, double[] above) {
  private static final long MOST_OVERLAPS = 200_000_000;

  /** A summand far from 0 is centred, so that it does not count as the largest for that alone. */
  static QuantileTable of(UniformMixture cells) {
    QuantileTable plain = of(cells, 0);
    double median = plain.valueAt(0.5);
    double spread = plain.valueAt(0.1) - plain.valueAt(0.9);
    return Math.abs(median) > 2 * spread ? of(cells.minus(median), median) : plain;
  }

  private static QuantileTable of(UniformMixture cells, double centre) {
    double[] from = new double[cells.size()];
    double[] to = new double[cells.size()];
    Arrays.setAll(from, i -> cells.middle()[i] - cells.halfWidth()[i] + 0.0);
    Arrays.setAll(to, i -> cells.middle()[i] + cells.halfWidth()[i] + 0.0);
    double[] edges = Doubles.union(from, to);
    // Even places are the atoms at the edges, and odd ones the stretches between them.
    double[] places = new double[2 * edges.length];
    long overlaps = 0;
    for (int i = 0; i < from.length; i++) {
      int edge = Arrays.binarySearch(edges, from[i]);
      places[2 * edge] += from[i] == to[i] ? cells.mass()[i] : 0;
      for (; edges[edge] < to[i]; edge++, overlaps++) {
        places[2 * edge + 1] +=
            cells.mass()[i] * ((edges[edge + 1] - edges[edge]) / (to[i] - from[i]));
      }
      if (overlaps > MOST_OVERLAPS) {
        throw new InputException(
            "a transform rises and falls too often to be tabulated; smooth it");
      }
    }
    int[] kept = IntStream.range(0, places.length).filter(place -> places[place] > 0).toArray();
    double[] mass = IntStream.of(kept).mapToDouble(place -> places[place]).toArray();
    double[] above = new double[mass.length];
    for (int i = mass.length - 2; i >= 0; i--) {
      above[i] = above[i + 1] + mass[i + 1];
    }
    return new QuantileTable(
        centre,
        IntStream.of(kept).mapToDouble(place -> edges[place / 2]).toArray(),
        IntStream.of(kept).mapToDouble(place -> edges[(place + 1) / 2]).toArray(),
        mass,
        above);
  }

  double atLeast(double value) {
    int cell = first(i -> high[i] >= value);
    if (cell == mass.length) {
      return 0;
    }
    double share = low[cell] >= value ? 1 : (high[cell] - value) / (high[cell] - low[cell]);
    return above[cell] + share * mass[cell];
  }

  double greaterThan(double value) {
    int cell = first(i -> high[i] > value);
    return cell == mass.length ? 0 : low[cell] >= value ? above[cell] + mass[cell] : atLeast(value);
  }

  /** The value with this much mass above it. */
  double valueAt(double survival) {
    int cell = Math.min(first(i -> above[i] < survival), mass.length - 1);
    return high[cell]
        - (high[cell] - low[cell]) * Math.min(1, (survival - above[cell]) / mass[cell]);
  }

  double middle(int cell) {
    return centre + (low[cell] + high[cell]) / 2;
  }

  /** The cells that begin at or below the cap, each tilted as if it lay at its middle. */
  TiltedMasses tilted(double cap, double tilt) {
    int size = first(i -> low[i] > cap);
    double[] weights = new double[size];
    double top = size == 0 ? 0 : middle(size - 1);
    double total = 0;
    double moment = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = mass[i] * Math.exp(tilt * (middle(i) - top));
      total += weights[i];
      moment += weights[i] * middle(i);
    }
    return new TiltedMasses(weights, Math.log(total) + tilt * top, size == 0 ? 0 : moment / total);
  }

  private int first(IntPredicate holdsFromThereOn) {
    int from = 0;
    for (int to = mass.length; from < to; ) {
      int middle = (from + to) >>> 1;
      if (holdsFromThereOn.test(middle)) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return from;
  }
}
