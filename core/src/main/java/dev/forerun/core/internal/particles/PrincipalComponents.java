package dev.forerun.core.internal.particles;

import dev.forerun.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The principal components of standardised rows, so that the scores are uncorrelated. */
public final class PrincipalComponents {
  /** For each component, every row's score; their weighted mean is 0. */
  public final List<double[]> scores = new ArrayList<>();

  final List<Double> variances = new ArrayList<>();

  /** For each component, its score for one standard deviation of each column. */
  final List<double[]> axes = new ArrayList<>();

  private final double[] centre;
  private final double[] perUnit;

  public PrincipalComponents(double[][] rows, double[] weights) {
    int size = rows[0].length;
    double[] shares = Vectors.normalised(weights);
    centre = Covariance.meanOf(rows, shares);
    double[][] covariance = Covariance.covarianceOf(rows, shares, centre);
    perUnit = new double[size];
    Arrays.setAll(perUnit, d -> covariance[d][d] > 1e-290 ? 1 / Math.sqrt(covariance[d][d]) : 0);
    RealMatrix correlations = new Array2DRowRealMatrix(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        // A constant column is left out, and so is one whose variance overflows.
        double correlation =
            perUnit[row] == 0 || perUnit[column] == 0
                ? 0
                : covariance[row][column] * perUnit[row] * perUnit[column];
        // The unit added to the diagonal keeps the iteration from stalling on zero eigenvalues.
        correlations.setEntry(row, column, correlation + (row == column ? 1 : 0));
        correlations.setEntry(column, row, correlations.getEntry(row, column));
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(correlations);
    for (int c = 0; c < size; c++) {
      if (eigen.getRealEigenvalue(c) - 1 > 1e-10) {
        axes.add(eigen.getEigenvector(c).toArray());
        variances.add(eigen.getRealEigenvalue(c) - 1);
        scores.add(new double[rows.length]);
      }
    }
    for (int i = 0; i < rows.length; i++) {
      double[] own = scoresOf(rows[i]);
      for (int c = 0; c < own.length; c++) {
        scores.get(c)[i] = own[c];
      }
    }
  }

  double[] scoresOf(double[] row) {
    double[] own = new double[axes.size()];
    for (int c = 0; c < own.length; c++) {
      double[] axis = axes.get(c);
      for (int d = 0; d < row.length; d++) {
        own[c] += (row[d] - centre[d]) * perUnit[d] * axis[d];
      }
    }
    return own;
  }
}
