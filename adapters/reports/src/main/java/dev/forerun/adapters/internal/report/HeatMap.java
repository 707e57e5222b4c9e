package dev.forerun.adapters.internal.report;

import static dev.forerun.core.internal.linear.Vectors.select;

import java.util.Arrays;
import java.util.List;

/** Values on a grid. Of a very fine grid, evenly spaced rows and columns are kept. */
record HeatMap(Axis colour, double[] x, double[] y, double[][] values) implements Layer {
  private static final int MAX_SIDE = 100;

  static HeatMap of(Axis colour, double[] x, double[] y, double[][] values) {
    if (values.length != y.length
        || Arrays.stream(values).anyMatch(row -> row.length != x.length)) {
      throw new IllegalArgumentException(
          "a heat map needs a row for each y, with a value for each x");
    }
    return new HeatMap(colour, x, y, values).thin(MAX_SIDE);
  }

  private HeatMap thin(int side) {
    int[] columns = Thinning.evenly(x.length, side);
    int[] rows = Thinning.evenly(y.length, side);
    return new HeatMap(
        colour,
        select(x, columns),
        select(y, rows),
        Arrays.stream(rows).mapToObj(row -> select(values[row], columns)).toArray(double[][]::new));
  }

  @Override
  public Json describe(double detail) {
    HeatMap kept = thin((int) (MAX_SIDE * Math.sqrt(detail)));
    return Json.object()
        .put("kind", "heat_map")
        .put("scale", colour.describe())
        .put("columns", List.of(kept.x, kept.y))
        .put("values", List.of(kept.values));
  }
}
