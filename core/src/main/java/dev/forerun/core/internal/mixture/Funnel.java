package dev.forerun.core.internal.mixture;

import static dev.forerun.core.internal.linear.Vectors.column;

import dev.forerun.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A funnel: one coordinate sets the spread of the others, as a noise width or a population's
 * deviation does. Sliding along it rescales them too, which takes a chain into a neck that no step
 * of fixed size could enter.
 *
 * @param centre of the other coordinates in the neck
 * @param axes rows that take the others to directions that each scale by themselves
 * @param back the inverse of the axes
 * @param rates at which the log of each direction's spread grows along the coordinate
 */
public record Funnel(
    int coordinate, double[] centre, double[][] axes, double[][] back, double[] rates) {
  private static final double LEAST_CORRELATION = 0.25;
  private static final int MOST = 3;

  /** Those that equally weighted points show, if any. */
  public static List<Funnel> of(double[][] points) {
    int dimension = points[0].length;
    if (dimension < 2 || points.length < 9 * dimension) {
      return List.of();
    }
    StudentT whole = normal(points);
    double[] far =
        Arrays.stream(points)
            .mapToDouble(point -> Math.log(whole.distance(point) + 1e-300))
            .toArray();
    double[] leanings = new double[dimension];
    Arrays.setAll(
        leanings,
        j ->
            slope(column(points, j), far) * Math.sqrt(variance(column(points, j)) / variance(far)));
    return IntStream.range(0, dimension)
        .filter(j -> Math.abs(leanings[j]) > LEAST_CORRELATION)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(leanings[j])))
        .limit(MOST)
        .flatMap(j -> along(points, j, Math.signum(leanings[j])).stream())
        .toList();
  }

  /** The axes are those in which the narrow third and the wide third are both uncorrelated. */
  private static Optional<Funnel> along(double[][] points, int coordinate, double widening) {
    double[][] sorted = points.clone();
    Arrays.sort(sorted, Comparator.comparingDouble(point -> widening * point[coordinate]));
    double[][] others =
        Arrays.stream(sorted).map(point -> without(point, coordinate)).toArray(double[][]::new);
    StudentT narrow = normal(Arrays.copyOf(others, others.length / 3));
    RealMatrix wide =
        factor(
            normal(Arrays.copyOfRange(others, others.length - others.length / 3, others.length)));
    try {
      RealMatrix whiten = MatrixUtils.inverse(wide);
      RealMatrix root = whiten.multiply(factor(narrow));
      RealMatrix turn = new EigenDecomposition(root.multiply(root.transpose())).getV();
      double[][] axes = turn.transpose().multiply(whiten).getData();
      double[] position = column(sorted, coordinate);
      double[] rates = new double[axes.length];
      Arrays.setAll(
          rates,
          k ->
              slope(
                  position,
                  Arrays.stream(others)
                      .mapToDouble(
                          point ->
                              Math.log(Math.abs(project(axes[k], point, narrow.mean())) + 1e-9))
                      .toArray()));
      return Optional.of(
              new Funnel(coordinate, narrow.mean(), axes, wide.multiply(turn).getData(), rates))
          .filter(funnel -> Double.isFinite(funnel.logJacobian(1)));
    } catch (MathIllegalStateException | IllegalArgumentException degenerate) {
      return Optional.empty();
    }
  }

  /** Sliding back by the same distance undoes it. */
  public double[] slide(double[] from, double distance) {
    double[] others = without(from, coordinate);
    double[] growth = new double[rates.length];
    Arrays.setAll(growth, k -> Math.expm1(rates[k] * distance) * project(axes[k], others, centre));
    double[] to = from.clone();
    to[coordinate] += distance;
    for (int j = 0; j < others.length; j++) {
      for (int k = 0; k < growth.length; k++) {
        to[j < coordinate ? j : j + 1] += back[j][k] * growth[k];
      }
    }
    return to;
  }

  public double logJacobian(double distance) {
    return distance * Arrays.stream(rates).sum();
  }

  private static double project(double[] axis, double[] point, double[] centre) {
    double sum = 0;
    for (int j = 0; j < axis.length; j++) {
      sum += axis[j] * (point[j] - centre[j]);
    }
    return sum;
  }

  private static StudentT normal(double[][] points) {
    return Cluster.of(points, Vectors.ones(points.length), 1).normal();
  }

  private static RealMatrix factor(StudentT normal) {
    int size = normal.mean().length;
    if (normal.factor().length == size) {
      return MatrixUtils.createRealDiagonalMatrix(normal.factor());
    }
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, size)
            .mapToObj(row -> Arrays.copyOfRange(normal.factor(), row * size, (row + 1) * size))
            .toArray(double[][]::new));
  }

  private static double[] without(double[] point, int coordinate) {
    double[] rest = Arrays.copyOf(point, point.length - 1);
    System.arraycopy(point, coordinate + 1, rest, coordinate, rest.length - coordinate);
    return rest;
  }

  private static double slope(double[] x, double[] y) {
    return covariance(x, y) / variance(x);
  }

  private static double variance(double[] x) {
    return covariance(x, x);
  }

  private static double covariance(double[] x, double[] y) {
    double meanX = Arrays.stream(x).sum() / x.length;
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - meanX) * (y[i] - y[0]);
    }
    return sum / x.length;
  }
}
