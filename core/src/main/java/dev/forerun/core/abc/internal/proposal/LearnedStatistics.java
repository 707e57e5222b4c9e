package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;

/**
 * Learns summary statistics by ridge regression (after Fearnhead and Prangle 2012): estimates of
 * each standardised parameter, of its square, and in a model choice of the model. An estimate that
 * the outputs say nothing about comes out near constant, and so drops out of the distance.
 */
final class LearnedStatistics {

  /** Standardised statistics grow only logarithmically past this, to tame wild simulations. */
  private static final double LINEAR_RANGE = 5;

  private LearnedStatistics() {}

  static double[][] fit(Problem problem, Scaling standard, List<Particle> sample) {
    List<double[]> rows = new ArrayList<>();
    LeastSquares everyModel = problem.modelChoice() ? new LeastSquares(standard, sample) : null;
    for (int m = 0; m < problem.models().size(); m++) {
      int model = m;
      if (everyModel != null) {
        double[] isModel = sample.stream().mapToDouble(p -> p.model() == model ? 1 : 0).toArray();
        rows.add(everyModel.coefficients(standardised(isModel)));
      }
      List<Particle> own = sample.stream().filter(p -> p.model() == model).toList();
      if (own.size() > 1) {
        addParameterRows(problem.space(model), new LeastSquares(standard, own), own, rows);
      }
    }
    return rows.toArray(double[][]::new);
  }

  private static void addParameterRows(
      ParameterSpace space, LeastSquares fit, List<Particle> sample, List<double[]> rows) {
    List<double[]> points = sample.stream().map(p -> space.toCoordinates(p.values())).toList();
    for (int c = 0; c < space.size(); c++) {
      int coordinate = c;
      double[] target = standardised(points.stream().mapToDouble(p -> p[coordinate]).toArray());
      rows.add(fit.coefficients(target));
      // The square tells apart mirrored modes, which the parameter's own estimate cannot.
      double[] squares = standardised(Arrays.stream(target).map(x -> x * x).toArray());
      rows.add(Arrays.stream(fit.coefficients(squares)).map(x -> x / 2).toArray());
    }
  }

  static double[] predict(double[][] projection, double[] standard) {
    double[] features = features(standard);
    double[] estimates = new double[projection.length];
    for (int row = 0; row < estimates.length; row++) {
      for (int f = 0; f < features.length; f++) {
        estimates[row] += projection[row][f] * features[f];
      }
    }
    return estimates;
  }

  /** Each statistic and its size, the latter for parameters that set a spread. */
  private static double[] features(double[] standard) {
    double[] features = new double[2 * standard.length];
    for (int i = 0; i < standard.length; i++) {
      double size = Math.abs(standard[i]);
      size = size <= LINEAR_RANGE ? size : LINEAR_RANGE + Math.log1p(size - LINEAR_RANGE);
      features[2 * i] = Math.copySign(size, standard[i]);
      features[2 * i + 1] = size;
    }
    return features;
  }

  private static double[] standardised(double[] values) {
    return WeightedSample.unweighted(values).standardised();
  }

  private static final class LeastSquares {
    private final double[][] design;
    private final DecompositionSolver solver;

    LeastSquares(Scaling standard, List<Particle> sample) {
      design =
          sample.stream()
              .map(particle -> features(standard.standardise(particle.statistics())))
              .toArray(double[][]::new);
      int width = design[0].length;
      for (int f = 0; f < width; f++) {
        int feature = f;
        double mean = Arrays.stream(design).mapToDouble(row -> row[feature]).sum() / design.length;
        for (double[] row : design) {
          row[f] -= mean;
        }
      }
      double[][] gram = new double[width][width];
      for (double[] row : design) {
        for (int i = 0; i < width; i++) {
          for (int j = 0; j < width; j++) {
            gram[i][j] += row[i] * row[j];
          }
        }
      }
      for (int i = 0; i < width; i++) {
        gram[i][i] += 1 + 0.1 * width;
      }
      solver = new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false)).getSolver();
    }

    double[] coefficients(double[] target) {
      double[] moments = new double[design[0].length];
      for (int n = 0; n < design.length; n++) {
        for (int f = 0; f < moments.length; f++) {
          moments[f] += design[n][f] * target[n];
        }
      }
      return solver.solve(new ArrayRealVector(moments, false)).toArray();
    }
  }
}
