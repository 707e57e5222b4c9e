package dev.forerun.studies.internal.infer.report;

import dev.forerun.core.internal.particles.WeightedSample;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The outline of the densest region that holds a given share of a weighted sample in the plane. */
final class Contours {
  private static final int NODES = 56;
  private static final int NEIGHBOUR_SAMPLE = 200;

  /** The corners of a cell, going round from the lower left. */
  private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

  private final double[][] density = new double[NODES][NODES];

  /** The density at each point of the sample. */
  private final WeightedSample heights;

  private final double[] centre = new double[2];
  private final double[] low = new double[2];
  private final double[] step = new double[2];

  /** The grid is sheared along the trend of y with x, so that it resolves a thin ridge. */
  private final double shear;

  private final double share;

  Contours(double[] x, double[] y, double[] weights, double share) {
    this.share = share;
    centre[0] = new WeightedSample(x, weights).mean();
    centre[1] = new WeightedSample(y, weights).mean();
    double products = 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      products += weights[i] * (x[i] - centre[0]) * (y[i] - centre[1]);
      squares += weights[i] * Math.pow(x[i] - centre[0], 2);
    }
    shear = squares > 0 ? products / squares : 0;
    double[][] cells = new double[2][x.length];
    Arrays.setAll(cells[0], i -> x[i] - centre[0]);
    Arrays.setAll(cells[1], i -> y[i] - centre[1] - shear * cells[0][i]);
    for (int d = 0; d < 2; d++) {
      WeightedSample sample = new WeightedSample(cells[d], weights);
      double span = Math.max(Double.MIN_NORMAL, sample.quantile(0.998) - sample.quantile(0.002));
      low[d] = sample.quantile(0.002) - 0.15 * span;
      step[d] = 1.3 * span / (NODES - 1);
      for (int i = 0; i < x.length; i++) {
        cells[d][i] = (cells[d][i] - low[d]) / step[d];
      }
    }
    smooth(cells, weights, bandwidth(cells, WeightedSample.ess(weights)));
    double[] levels = new double[x.length];
    Arrays.setAll(levels, i -> at(cells[0][i], cells[1][i]));
    heights = new WeightedSample(levels, weights);
  }

  /** In cells. It follows the gaps between points near the outline, so that modes stay sharp. */
  private double bandwidth(double[][] cells, double ess) {
    int count = Math.min(NEIGHBOUR_SAMPLE, cells[0].length);
    int stride = cells[0].length / count;
    double[] reaches = new double[count];
    for (int a = 0; a < count; a++) {
      int own = a * stride;
      double[] gaps = new double[count];
      Arrays.setAll(
          gaps,
          b ->
              Math.hypot(
                  cells[0][own] - cells[0][b * stride], cells[1][own] - cells[1][b * stride]));
      Arrays.sort(gaps);
      reaches[a] = gaps[count / 20];
    }
    return Math.max(
        0.6,
        1.8 * WeightedSample.unweighted(reaches).quantile(0.8 * share) * Math.pow(ess, -1.0 / 6));
  }

  private void smooth(double[][] cells, double[] weights, double width) {
    int reach = (int) Math.min(NODES, Math.ceil(3 * width));
    for (int i = 0; i < weights.length; i++) {
      int column = (int) Math.max(-NODES, Math.min(2 * NODES, Math.rint(cells[0][i])));
      int row = (int) Math.max(-NODES, Math.min(2 * NODES, Math.rint(cells[1][i])));
      double[] along = new double[NODES];
      for (int b = Math.max(0, row - reach); b <= Math.min(NODES - 1, row + reach); b++) {
        along[b] = Math.exp(-Math.pow((b - cells[1][i]) / width, 2) / 2);
      }
      for (int a = Math.max(0, column - reach); a <= Math.min(NODES - 1, column + reach); a++) {
        double across = weights[i] * Math.exp(-Math.pow((a - cells[0][i]) / width, 2) / 2);
        for (int b = 0; b < NODES; b++) {
          density[a][b] += across * along[b];
        }
      }
    }
  }

  private double at(double column, double row) {
    if (!(column >= 0 && row >= 0 && column < NODES - 1 && row < NODES - 1)) {
      return 0;
    }
    int a = (int) column;
    int b = (int) row;
    double u = column - a;
    double v = row - b;
    return (1 - u) * ((1 - v) * density[a][b] + v * density[a][b + 1])
        + u * ((1 - v) * density[a + 1][b] + v * density[a + 1][b + 1]);
  }

  /** The x and the y of the outline, by marching squares. NaN parts one piece from the next. */
  double[][] outline() {
    double level = heights.quantile(1 - share);
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (int a = 0; a < NODES - 1; a++) {
      for (int b = 0; b < NODES - 1; b++) {
        int crossings = 0;
        for (int edge = 0; edge < CORNERS.length; edge++) {
          int[] from = CORNERS[edge];
          int[] to = CORNERS[(edge + 1) % CORNERS.length];
          double first = density[a + from[0]][b + from[1]] - level;
          double second = density[a + to[0]][b + to[1]] - level;
          if ((first > 0) != (second > 0)) {
            double t = first / (first - second);
            double x = low[0] + step[0] * (a + from[0] + t * (to[0] - from[0]));
            xs.add(centre[0] + x);
            ys.add(
                centre[1] + shear * x + low[1] + step[1] * (b + from[1] + t * (to[1] - from[1])));
            if (++crossings % 2 == 0) {
              xs.add(Double.NaN);
              ys.add(Double.NaN);
            }
          }
        }
      }
    }
    return new double[][] {xs.build().toArray(), ys.build().toArray()};
  }
}
