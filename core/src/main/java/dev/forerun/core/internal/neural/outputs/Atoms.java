package dev.forerun.core.internal.neural.outputs;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The values that an output takes with a chance above zero: the steps of a count or a rounded
 * figure, and values that recur, such as the zero of an extinct population. A density fitted to
 * them would chase infinite spikes, so each stands for an interval.
 *
 * @param step 0 where the output lies on no grid
 * @param floor the lowest value if it recurs, standing for all below; otherwise minus infinity
 * @param ceiling likewise the highest
 * @param recurring the others, sorted, where there is no grid
 */
record Atoms(double step, double floor, double ceiling, double[] recurring) {
  static final Atoms NONE =
      new Atoms(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, new double[0]);

  /** Half the interval of a recurring value off any grid, in units of the output's spread. */
  private static final double HALF_WIDTH = 0.05;

  /** An end beyond which the datum lies is no end: the datum must stay unlikely. */
  static Atoms of(double[] values, double datum) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int often = Math.max(2, sorted.length / 100);
    double[] recurring =
        IntStream.rangeClosed(0, sorted.length - often)
            .filter(i -> sorted[i] == sorted[i + often - 1])
            .mapToDouble(i -> sorted[i])
            .distinct()
            .toArray();
    if (recurring.length == 0) {
      return NONE;
    }
    double lowest = sorted[0];
    double highest = sorted[sorted.length - 1];
    return new Atoms(
        stepOf(sorted),
        recurring[0] == lowest && datum >= lowest ? lowest : NONE.floor,
        recurring[recurring.length - 1] == highest && datum <= highest ? highest : NONE.ceiling,
        recurring);
  }

  /** The smallest gap between values, if all gaps are multiples of it; else 1 for whole numbers. */
  private static double stepOf(double[] sorted) {
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > 0)
            .toArray();
    double least = Arrays.stream(gaps).min().orElse(0);
    if (gaps.length > 2
        && Arrays.stream(gaps)
            .allMatch(
                gap ->
                    gap < 1e6 * least && Math.abs(gap / least - Math.rint(gap / least)) < 0.02)) {
      return least;
    }
    return Arrays.stream(sorted).allMatch(x -> x == Math.rint(x) && Math.abs(x) < 1e15) ? 1 : 0;
  }

  /** Writes a value's place on the scale, and its interval's ends as offsets from that place. */
  void encode(double value, OutputScale scale, ScaledOutputs into, int index) {
    double kept = Math.max(floor, Math.min(ceiling, value));
    double place = scale.of(kept);
    double below = 0;
    double above = 0;
    if (step > 0) {
      below = scale.of(kept - step / 2) - place;
      above = scale.of(kept + step / 2) - place;
    } else if (Arrays.binarySearch(recurring, kept) >= 0 && kept != floor && kept != ceiling) {
      below = -HALF_WIDTH;
      above = HALF_WIDTH;
    }
    into.values()[index] = place;
    into.below()[index] = kept == floor ? Float.NEGATIVE_INFINITY : (float) below;
    into.above()[index] = kept == ceiling ? Float.POSITIVE_INFINITY : (float) above;
  }
}
