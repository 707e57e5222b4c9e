package dev.forerun.core.tail.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A distribution as a mixture of uniform cells. A cell of no width is an atom. Each has the mass
 * and the mean of the stretch of the variable that it stands for.
 */
public record UniformMixture(double[] mass, double[] middle, double[] halfWidth) {
  /** Cells lighter than this are left out. */
  public static final double LEAST_MASS = 1e-32;

  /** An atom this heavy is worth skipping. */
  public static final double LEAST_USUAL_MASS = 0.3;

  public static final UniformMixture ONE =
      new UniformMixture(new double[] {1}, new double[] {1}, new double[] {0});

  /** Collects cells, and scales their masses to a sum of 1. */
  public static final class Builder {
    private final DoubleStream.Builder masses = DoubleStream.builder();
    private final DoubleStream.Builder middles = DoubleStream.builder();
    private final DoubleStream.Builder halfWidths = DoubleStream.builder();
    private final double leastMass;

    public Builder() {
      this(LEAST_MASS);
    }

    public Builder(double leastMass) {
      this.leastMass = leastMass;
    }

    public void add(double mass, double middle, double halfWidth) {
      if (mass >= leastMass) {
        masses.add(mass);
        middles.add(middle);
        halfWidths.add(halfWidth);
      }
    }

    public UniformMixture build() {
      double[] mass = masses.build().toArray();
      double total = Arrays.stream(mass).sum();
      Arrays.setAll(mass, i -> mass[i] / total);
      return new UniformMixture(mass, middles.build().toArray(), halfWidths.build().toArray());
    }
  }

  public int size() {
    return mass.length;
  }

  public UniformMixture minus(double centre) {
    return new UniformMixture(
        mass, Arrays.stream(middle).map(y -> y - centre).toArray(), halfWidth);
  }

  public double average(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < mass.length; i++) {
      sum += mass[i] * function.applyAsDouble(middle[i]);
    }
    return sum;
  }

  /** The index of the heaviest cell of no width, or -1. */
  public int heaviestAtom() {
    int heaviest = -1;
    for (int i = 0; i < size(); i++) {
      if (halfWidth[i] == 0 && (heaviest < 0 || mass[i] > mass[heaviest])) {
        heaviest = i;
      }
    }
    return heaviest;
  }

  /**
   * With the values that are too close to 0 to matter made one atom at their mean, so that a
   * sampler can skip them. A true atom that holds most of that mass is left as it is.
   */
  public UniformMixture lumpedAtZero(double resolution) {
    Builder cells = new Builder();
    double lump = 0;
    double moment = 0;
    for (int i = 0; i < size(); i++) {
      if (Math.abs(middle[i]) + halfWidth[i] < resolution) {
        lump += mass[i];
        moment += mass[i] * middle[i];
      } else {
        cells.add(mass[i], middle[i], halfWidth[i]);
      }
    }
    int atom = heaviestAtom();
    if (lump < LEAST_USUAL_MASS || (atom >= 0 && mass[atom] > lump / 2)) {
      return this;
    }
    cells.add(lump, moment / lump, 0);
    return cells.build();
  }

  /**
   * With neighbouring cells joined into one of the same mean and variance, as long as they hold at
   * most this share of the mass beyond them. Atoms stay.
   */
  public UniformMixture joined(double share) {
    int[] order =
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -middle[i]))
            .mapToInt(i -> i)
            .toArray();
    Builder cells = new Builder(Double.MIN_NORMAL);
    double above = 0;
    double open = 0;
    double mean = 0;
    double variance = 0;
    for (int i : order) {
      if (halfWidth[i] == 0) {
        cells.add(mass[i], middle[i], 0);
      } else {
        if (open + mass[i] > share * Math.min(above, 1 - above)) {
          cells.add(open, mean, Math.sqrt(3 * variance));
          open = 0;
          mean = middle[i];
        }
        open += mass[i];
        double part = mass[i] / open;
        double step = middle[i] - mean;
        variance =
            (1 - part) * (variance + part * step * step) + part * halfWidth[i] * halfWidth[i] / 3;
        mean += part * step;
      }
      above += mass[i];
    }
    cells.add(open, mean, Math.sqrt(3 * variance));
    return cells.build();
  }

  /**
   * Whether some one value has a probability of its own. Rounding makes false atoms where mass
   * crowds against a value, so the heaviest counts only if it stands clear of the rest.
   */
  public boolean containsAtom() {
    int heaviest = heaviestAtom();
    if (heaviest < 0 || mass[heaviest] < 1e-12) {
      return false;
    }
    double atom = middle[heaviest];
    double crowd = 0;
    for (int i = 0; i < size(); i++) {
      double distance = Math.abs(middle[i] - atom) + halfWidth[i];
      crowd += distance > 0 && distance < 1e-12 * Math.abs(atom) + 1e-280 ? mass[i] : 0;
    }
    return crowd < 1e-3 * mass[heaviest];
  }
}
