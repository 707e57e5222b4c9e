package dev.forerun.core.abc.internal.result;

import static dev.forerun.core.internal.linear.Vectors.column;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.RidgeRegression;
import dev.forerun.core.internal.particles.RidgeRegression.Line;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Misfit;
import dev.forerun.core.internal.problem.ParameterSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** What one model's accepted simulations show of the data that it can produce. */
final class ReachableData {
  private static final int DRAWS = 1000;
  private static final long MOST_VALUES = 2_000_000;

  /** Parameters may move about this many of their deviations to close a gap. */
  private static final double FARTHEST_MOVE = 10;

  /** Outputs that follow from the parameters but for this share of their spread have no noise. */
  private static final double NOISE_FREE = 0.01;

  private static final int MOST_PRODUCTS = 150;

  private final ParameterSpace space;
  private final double[] observed;
  private final double[][] rows;
  private final double[][] points;
  private final double[] equal;

  /** The draws all keep their statistics. Their weights do not matter to what the model does. */
  ReachableData(ParameterSpace space, Draws draws, double[] observed) {
    this.space = space;
    this.observed = observed;
    int count =
        (int) Math.min(draws.size(), Math.max(200, Math.min(DRAWS, MOST_VALUES / observed.length)));
    int[] chosen =
        IntStream.range(0, count).map(i -> (int) ((long) i * draws.size() / count)).toArray();
    rows = Arrays.stream(chosen).mapToObj(i -> draws.statistics()[i]).toArray(double[][]::new);
    points =
        Arrays.stream(chosen)
            .mapToObj(i -> space.toCoordinates(draws.values()[i]))
            .toArray(double[][]::new);
    equal = Vectors.ones(count);
  }

  double[][] rows() {
    return rows;
  }

  /** The statistics whose datum lies beyond every accepted simulation. */
  List<Integer> missed() {
    return Misfit.missed(rows, observed);
  }

  /** The statistics that stay missed when the parameters move as far towards the data as helps. */
  List<Integer> outOfReach() {
    if (space.size() == 0) {
      return missed();
    }
    RidgeRegression regression = new RidgeRegression(points, equal);
    List<Line> lines =
        IntStream.range(0, observed.length).mapToObj(k -> regression.fit(column(rows, k))).toList();
    double[] point = nearestPoint(lines);
    double[][] residuals = new double[rows.length][observed.length];
    double[] gaps = new double[observed.length];
    for (int k = 0; k < gaps.length; k++) {
      double gap = observed[k] - lines.get(k).at(point);
      gaps[k] = Math.abs(gap) > 1e-9 * Math.abs(observed[k]) ? gap : 0;
      for (int i = 0; i < rows.length; i++) {
        residuals[i][k] = lines.get(k).residuals()[i];
      }
    }
    return Misfit.missed(residuals, gaps);
  }

  /** Least squares in the parameters, each statistic counted in units of its noise. */
  private double[] nearestPoint(List<Line> lines) {
    int size = space.size();
    double[] centre = new double[size];
    Arrays.setAll(centre, d -> WeightedSample.unweighted(column(points, d)).mean());
    RealMatrix gram =
        MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(Math.pow(FARTHEST_MOVE, -2));
    RealVector pull = new ArrayRealVector(size);
    for (int k = 0; k < observed.length; k++) {
      Line line = lines.get(k);
      double noise =
          Math.max(
              Math.sqrt(line.heldOutVariance()),
              1e-4 * WeightedSample.unweighted(column(rows, k)).sd());
      if (noise > 0 && !Double.isNaN(observed[k])) {
        RealVector slopes =
            new ArrayRealVector(
                IntStream.range(0, size).mapToDouble(d -> line.slope(d) / noise).toArray());
        gram = gram.add(slopes.outerProduct(slopes));
        pull = pull.add(slopes.mapMultiply((observed[k] - line.at(centre)) / noise));
      }
    }
    RealVector move = new QRDecomposition(gram).getSolver().solve(pull);
    double[] point = new double[size];
    for (double share = 1; share > 1e-3; share *= 0.8) {
      for (int d = 0; d < size; d++) {
        point[d] =
            centre[d]
                + share * move.getEntry(d) * WeightedSample.unweighted(column(points, d)).sd();
      }
      double[] whole = point.clone();
      Arrays.setAll(whole, d -> d < space.integers() ? Math.rint(point[d]) : point[d]);
      if (space.logPrior(space.toValues(whole)) > Double.NEGATIVE_INFINITY) {
        return point;
      }
    }
    return centre;
  }

  /** Whether a quadratic in the parameters leaves next to nothing of any output's spread. */
  boolean isNoiseFree() {
    int size = space.size();
    boolean products = size * (size + 3) / 2 <= Math.min(MOST_PRODUCTS, rows.length / 4);
    if (size == 0 || 4 * size > rows.length) {
      return false;
    }
    double[][] terms = new double[points.length][];
    for (int i = 0; i < points.length; i++) {
      DoubleStream.Builder row = DoubleStream.builder();
      for (int a = 0; a < size; a++) {
        row.add(points[i][a] - points[0][a]);
        for (int b = products ? 0 : a; b <= a; b++) {
          row.add((points[i][a] - points[0][a]) * (points[i][b] - points[0][b]));
        }
      }
      terms[i] = row.build().toArray();
    }
    RidgeRegression regression = new RidgeRegression(terms, equal);
    return IntStream.range(0, observed.length)
        .mapToObj(k -> column(rows, k))
        .allMatch(
            output ->
                Math.sqrt(regression.fit(output).heldOutVariance())
                    <= NOISE_FREE * WeightedSample.unweighted(output).sd()
                        + 1e-13 * Math.abs(output[0]));
  }

  /**
   * The deviation of the data from the simulations, allowing for the parameters that were fitted.
   */
  double scatter() {
    double[] squares =
        IntStream.range(0, observed.length)
            .filter(k -> !Double.isNaN(observed[k]))
            .mapToDouble(
                k -> Math.pow(observed[k] - WeightedSample.unweighted(column(rows, k)).mean(), 2))
            .toArray();
    return Math.sqrt(Arrays.stream(squares).sum() / Math.max(1, squares.length - space.size()));
  }
}
