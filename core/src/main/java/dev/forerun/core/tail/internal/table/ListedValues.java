package dev.forerun.core.tail.internal.table;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The run of whole numbers, around a discrete variable's mean, that is worth listing. */
public record ListedValues(Distribution variable, int first, double[] logMasses) {
  public static final int MAX_SIZE = 1 << 21;

  /** A variable with so few values is listed whole, however unlikely some are. */
  private static final int ALWAYS_WHOLE = 200;

  /** Goes outwards, the likelier side first, until the log mass is below -depth. */
  public static ListedValues of(Distribution variable, double depth, IntPredicate usable) {
    double range = variable.upperBound() - variable.lowerBound();
    if (variable.family() == Distribution.Family.INTEGER && range >= MAX_SIZE) {
      throw new InputException(
          variable + " has more than " + MAX_SIZE + " values; use uniform for a range so wide");
    }
    double floor = range < ALWAYS_WHOLE ? -Double.MAX_VALUE : -depth;
    long low = (long) variable.mean();
    long high = low;
    double[] downwards = new double[16];
    double[] upwards = {variable.logDensity((double) low)};
    int centre = (int) low;
    double below = logMass(variable, low - 1, usable);
    double above = logMass(variable, high + 1, usable);
    while (Math.max(below, above) >= floor && high - low + 1 < MAX_SIZE) {
      if (below > above) {
        downwards = with(downwards, (int) (centre - low), below);
        below = logMass(variable, --low - 1, usable);
      } else {
        upwards = with(upwards, (int) (high + 1 - centre), above);
        above = logMass(variable, ++high + 1, usable);
      }
    }
    double[] logMasses = new double[(int) (high - low + 1)];
    for (int i = 0; i < logMasses.length; i++) {
      int fromCentre = (int) (low + i - centre);
      logMasses[i] = fromCentre < 0 ? downwards[-fromCentre - 1] : upwards[fromCentre];
    }
    double logTotal = LogSpace.logSumExp(logMasses);
    Arrays.setAll(logMasses, i -> logMasses[i] - logTotal);
    return new ListedValues(variable, (int) low, logMasses);
  }

  private static double logMass(Distribution variable, long x, IntPredicate usable) {
    double logMass = variable.logDensity((double) x);
    return logMass > Double.NEGATIVE_INFINITY && usable.test((int) x)
        ? logMass
        : Double.NEGATIVE_INFINITY;
  }

  private static double[] with(double[] array, int index, double value) {
    double[] roomy = index < array.length ? array : Arrays.copyOf(array, 2 * index);
    roomy[index] = value;
    return roomy;
  }

  public int size() {
    return logMasses.length;
  }

  public double at(int index) {
    return (double) first + index;
  }

  /** The outcomes as atoms, counted in this unit. */
  public UniformMixture cells(double unit) {
    UniformMixture.Builder cells = new UniformMixture.Builder();
    for (int i = 0; i < size(); i++) {
      cells.add(Math.exp(logMasses[i]), at(i) / unit, 0);
    }
    return cells.build();
  }

  /** The indices of the ends beyond which the variable has more values. */
  public int[] cutEnds() {
    return Arrays.stream(new int[] {0, size() - 1})
        .filter(end -> at(end) != (end == 0 ? variable.lowerBound() : variable.upperBound()))
        .toArray();
  }

  /** What was left out beyond an end, whose last outcome has this tilted probability. */
  public TiltedTable.Unseen beyond(int end, double tiltedMass) {
    double outcomes = 1 + Math.sqrt(variable.variance());
    return new TiltedTable.Unseen(logMasses[end] + Math.log(outcomes), 10 * outcomes * tiltedMass);
  }
}
