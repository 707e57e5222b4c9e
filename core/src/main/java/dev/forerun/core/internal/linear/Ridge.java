package dev.forerun.core.internal.linear;

import static dev.forerun.core.internal.linear.Vectors.add;
import static dev.forerun.core.internal.linear.Vectors.dot;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Penalised least squares on one design, for any number of responses. */
public final class Ridge {
  private final double[][] design;
  private final double[][] gram;
  private final IntToDoubleFunction penalty;
  private final double[][] factor;

  public Ridge(double[][] design, double penalty) {
    this(design, gramOf(design), column -> penalty);
  }

  private Ridge(double[][] design, double[][] gram, IntToDoubleFunction penalty) {
    this.design = design;
    this.gram = gram;
    this.penalty = penalty;
    factor = cholesky(gram, penalty);
  }

  /** With a penalty for each column of the design. */
  public Ridge withPenalty(IntToDoubleFunction other) {
    return new Ridge(design, gram, other);
  }

  /** The lower triangle of the sum of each row's products with itself. */
  public static double[][] gramOf(double[][] rows) {
    double[][] gram = new double[rows[0].length][rows[0].length];
    for (double[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        add(gram[i], row[i], row, i + 1);
      }
    }
    return gram;
  }

  /** Of the matrix with this lower triangle, and {@code extra} added to its diagonal. */
  public static double[][] cholesky(double[][] matrix, double extra) {
    return cholesky(matrix, i -> extra);
  }

  private static double[][] cholesky(double[][] matrix, IntToDoubleFunction extra) {
    double[][] lower = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      lower[i] = new double[i + 1];
      for (int j = 0; j < i; j++) {
        lower[i][j] = (matrix[i][j] - dot(lower[i], lower[j], j)) / lower[j][j];
      }
      double diagonal = matrix[i][i] + extra.applyAsDouble(i);
      lower[i][i] = Math.sqrt(Math.max(1e-13 * diagonal, diagonal - dot(lower[i], lower[i], i)));
    }
    return lower;
  }

  /** The rows of a lower triangle's inverse. */
  public static double[][] inverse(double[][] lower) {
    double[][] inverse = new double[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      inverse[i][i] = 1 / lower[i][i];
      for (int j = 0; j < i; j++) {
        add(inverse[i], -lower[i][j] / lower[i][i], inverse[j], j + 1);
      }
    }
    return inverse;
  }

  public double[] coefficients(double[] responses) {
    double[] solution = new double[factor.length];
    for (int row = 0; row < design.length; row++) {
      add(solution, responses[row], design[row], solution.length);
    }
    for (int i = 0; i < solution.length; i++) {
      solution[i] = (solution[i] - dot(factor[i], solution, i)) / factor[i][i];
    }
    for (int i = solution.length - 1; i >= 0; i--) {
      solution[i] /= factor[i][i];
      add(solution, -solution[i], factor[i], i);
    }
    return solution;
  }

  public double[] residuals(double[] responses, double[] coefficients) {
    double[] residuals = new double[design.length];
    Arrays.setAll(residuals, row -> responses[row] - dot(design[row], coefficients));
    return residuals;
  }

  public double meanSquaredResidual(double[] responses) {
    double[] residuals = residuals(responses, coefficients(responses));
    return dot(residuals, residuals) / residuals.length;
  }

  /** How far each row's own response moves its fitted value. */
  public double[] leverages() {
    double[][] inverse = inverse(factor);
    // Backwards, so that each column of the inverse is the leading part of an array.
    int size = inverse.length;
    double[][] columns = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        columns[j][size - 1 - i] = inverse[i][j];
      }
    }
    double[] leverages = new double[design.length];
    double[] solved = new double[size];
    for (int row = 0; row < design.length; row++) {
      Arrays.fill(solved, 0);
      for (int j = 0; j < size; j++) {
        add(solved, design[row][j], columns[j], size - j);
      }
      leverages[row] = dot(solved, solved);
    }
    return leverages;
  }

  public double degreesOfFreedom() {
    double freedom = factor.length;
    for (double[] row : inverse(factor)) {
      for (int j = 0; j < row.length; j++) {
        freedom -= penalty.applyAsDouble(j) * row[j] * row[j];
      }
    }
    return freedom;
  }
}
