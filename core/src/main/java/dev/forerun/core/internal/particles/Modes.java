package dev.forerun.core.internal.particles;

import dev.forerun.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Splits weighted points wherever, along a coordinate or a principal component, an empty gap is
 * wider than the deviation of either side. Modes that touch stay together.
 */
public record Modes(IntFunction<double[]> point, double[] weights, double fewestEffective) {
  /** The groups of these points that have the fewest effective size, or more. */
  public List<int[]> among(int[] members) {
    double[] own = weightsOf(members);
    if (WeightedSample.ess(own) < fewestEffective) {
      return List.of();
    }
    double[][] rows = Arrays.stream(members).mapToObj(point).toArray(double[][]::new);
    List<double[]> axes = new ArrayList<>(new PrincipalComponents(rows, own).scores);
    IntStream.range(0, rows[0].length).forEach(d -> axes.add(Vectors.column(rows, d)));
    return axes.stream()
        .map(axis -> sidesOfGap(members, axis))
        .filter(sides -> !sides.isEmpty())
        .findFirst()
        .map(sides -> sides.stream().flatMap(side -> among(side).stream()).toList())
        .orElse(List.of(members));
  }

  /** Empty unless the widest gap between large enough sides is wide enough. */
  private List<int[]> sidesOfGap(int[] members, double[] axis) {
    int[] order = OrderStatistics.ascending(axis);
    double[] places = Vectors.select(axis, order);
    int cut = 0;
    double gap = 0;
    for (int i = (int) fewestEffective; i <= places.length - fewestEffective; i++) {
      if (places[i] - places[i - 1] > gap) {
        gap = places[i] - places[i - 1];
        cut = i;
      }
    }
    int[] sorted = Arrays.stream(order).map(i -> members[i]).toArray();
    int[] low = Arrays.copyOf(sorted, cut);
    int[] high = Arrays.copyOfRange(sorted, cut, sorted.length);
    boolean apart =
        gap > new WeightedSample(Arrays.copyOf(places, cut), weightsOf(low)).sd()
            && gap
                > new WeightedSample(
                        Arrays.copyOfRange(places, cut, places.length), weightsOf(high))
                    .sd();
    return apart ? List.of(low, high) : List.of();
  }

  private double[] weightsOf(int[] members) {
    return Vectors.select(weights, members);
  }
}
