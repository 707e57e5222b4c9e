package dev.forerun.core.internal.neural.outputs;

import dev.forerun.core.internal.linear.Ridge;
import dev.forerun.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Summaries of many outputs: the regression estimates of the parameters from the outputs' features
 * (Fearnhead and Prangle 2012). A summary that loses something widens the posterior, but leaves it
 * calibrated. The summaries of a simulation that took part in the regression leave it out, or they
 * would know its parameters better than the data's summaries can.
 */
final class Compression {
  private static final int MOST_ROWS = 6000;
  private static final double[] PENALTIES = {1e-5, 1e-3, 0.01, 0.1, 1};
  private static final double LEFT_OUT = 1e4;

  /** Below this share of variance explained, a parameter's square is estimated as well. */
  private static final double POORLY_EXPLAINED = 0.3;

  private final OutputFeatures features;
  private final double[] centre;
  private final List<double[]> coefficients = new ArrayList<>();
  private final double[][] ofRows;

  Compression(OutputFeatures features, double[][] inputs, double[][] rows) {
    this.features = features;
    int from = Math.max(0, rows.length - MOST_ROWS);
    double[][] design =
        Arrays.stream(rows, from, rows.length).map(features::of).toArray(double[][]::new);
    centre = new double[design[0].length];
    Arrays.stream(design).forEach(row -> Vectors.add(centre, 1.0 / design.length, row, row.length));
    Arrays.stream(design).forEach(row -> Vectors.add(row, -1, centre, row.length));
    double[][] targets = new double[inputs[0].length][];
    double[][] used = Arrays.copyOfRange(inputs, from, rows.length);
    Arrays.setAll(targets, i -> centred(Vectors.column(used, i)));
    List<double[]> summaries =
        summarise(bestRidge(design, targets, features.blockCount()), targets);
    ofRows = new double[rows.length][];
    Arrays.setAll(
        ofRows,
        i -> i < from ? of(rows[i]) : summaries.stream().mapToDouble(s -> s[i - from]).toArray());
  }

  /** The values and the shapes are penalised apart, since often one kind is only noise. */
  private static Ridge bestRidge(double[][] design, double[][] targets, int blocks) {
    Ridge any = new Ridge(design, 1);
    Ridge best = any;
    double least = Double.POSITIVE_INFINITY;
    for (double share : PENALTIES) {
      for (double[] shares :
          new double[][] {{share, share}, {share, LEFT_OUT}, {LEFT_OUT, share}}) {
        Ridge ridge = any.withPenalty(column -> design.length * shares[column < blocks ? 0 : 1]);
        double error = crossValidationError(ridge, targets);
        if (error < least) {
          least = error;
          best = ridge;
        }
      }
    }
    return best;
  }

  /** The logarithm of the generalised cross-validation error, averaged over the targets. */
  private static double crossValidationError(Ridge ridge, double[][] targets) {
    double used = (ridge.degreesOfFreedom() + 2) / targets[0].length;
    return Arrays.stream(targets)
            .mapToDouble(target -> Math.log(ridge.meanSquaredResidual(target)))
            .average()
            .orElseThrow()
        - 2 * Math.log(Math.max(1e-9, 1 - used));
  }

  private List<double[]> summarise(Ridge ridge, double[][] targets) {
    double[] leverages = ridge.leverages();
    double least = Math.max(0.01, 10.0 / leverages.length);
    List<double[]> summaries = new ArrayList<>();
    List<double[]> wanted = combinations(ridge, targets, leverages);
    for (double[] target : targets) {
      if (explained(target, leftOut(ridge, target, leverages)) < POORLY_EXPLAINED) {
        wanted.add(centred(Arrays.stream(target).map(x -> x * x).toArray()));
      }
    }
    for (int i = 0; i < wanted.size(); i++) {
      double[] estimates = leftOut(ridge, wanted.get(i), leverages);
      if (explained(wanted.get(i), estimates) > (i < targets.length ? least : 5 * least)) {
        coefficients.add(ridge.coefficients(wanted.get(i)));
        summaries.add(estimates);
      }
    }
    return summaries;
  }

  /** Turned so that what the outputs tell and what they do not lie along separate axes. */
  private static List<double[]> combinations(Ridge ridge, double[][] targets, double[] leverages) {
    int size = targets.length;
    double[][] estimates = new double[size][];
    Arrays.setAll(estimates, i -> leftOut(ridge, targets[i], leverages));
    double[][] products = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        products[i][j] = Vectors.dot(estimates[i], estimates[j]) / leverages.length;
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(products, false));
    List<double[]> combinations = new ArrayList<>();
    for (int axis = 0; axis < size; axis++) {
      double[] combination = new double[leverages.length];
      for (int i = 0; i < size; i++) {
        Vectors.add(
            combination, eigen.getEigenvector(axis).getEntry(i), targets[i], leverages.length);
      }
      combinations.add(combination);
    }
    return combinations;
  }

  private static double[] leftOut(Ridge ridge, double[] target, double[] leverages) {
    double[] estimates = ridge.residuals(target, ridge.coefficients(target));
    // The target was centred on all the rows, which gives each a little more leverage.
    double own = 1.0 / target.length;
    Arrays.setAll(
        estimates, i -> target[i] - estimates[i] / Math.max(1e-6, 1 - own - leverages[i]));
    return estimates;
  }

  /** The squared correlation, or 0 if it is not positive. */
  private static double explained(double[] target, double[] estimates) {
    double product = Vectors.dot(target, estimates);
    return product > 0
        ? product * product / (Vectors.dot(target, target) * Vectors.dot(estimates, estimates))
        : 0;
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(x -> x - mean).toArray();
  }

  /** The summaries of each row that it was fitted to. */
  double[][] ofRows() {
    return ofRows;
  }

  /** The summaries of any other data set. */
  double[] of(double[] outputs) {
    double[] row = features.of(outputs);
    Vectors.add(row, -1, centre, row.length);
    return coefficients.stream().mapToDouble(each -> Vectors.dot(each, row)).toArray();
  }
}
