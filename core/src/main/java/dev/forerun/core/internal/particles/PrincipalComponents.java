package dev.forerun.core.internal.particles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The principal components of standardised rows, so that the scores are uncorrelated. */
public final class PrincipalComponents {
  public final List<double[]> scores = new ArrayList<>();

  /** The change in a row for one unit of each score. */
  public final List<double[]> directions = new ArrayList<>();

  public PrincipalComponents(double[][] rows, double[] weights) {
    int size = rows[0].length;
    double total = Arrays.stream(weights).sum();
    double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
    double[][] covariance = Covariance.covarianceOf(rows, shares, Covariance.meanOf(rows, shares));
    double[] units = new double[size];
    Arrays.setAll(units, d -> covariance[d][d] > 0 ? Math.sqrt(covariance[d][d]) : 1);
    RealMatrix correlations = new Array2DRowRealMatrix(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double correlation = covariance[row][column] / units[row] / units[column];
        correlations.setEntry(row, column, correlation);
        correlations.setEntry(column, row, correlation);
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(correlations);
    for (int c = 0; c < size; c++) {
      double[] axis = eigen.getEigenvector(c).toArray();
      if (eigen.getRealEigenvalue(c) > 1e-10) {
        scores.add(Arrays.stream(rows).mapToDouble(row -> score(row, axis, units)).toArray());
        directions.add(IntStream.range(0, size).mapToDouble(d -> axis[d] * units[d]).toArray());
      }
    }
  }

  private static double score(double[] row, double[] axis, double[] units) {
    double sum = 0;
    for (int d = 0; d < row.length; d++) {
      sum += row[d] / units[d] * axis[d];
    }
    return sum;
  }
}
