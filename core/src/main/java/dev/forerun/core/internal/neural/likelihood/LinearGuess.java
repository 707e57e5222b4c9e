package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.linear.Ridge;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.neural.network.Example;
import dev.forerun.core.internal.neural.outputs.ScaledOutputs;
import java.util.Arrays;
import java.util.List;

/**
 * The linear model with normal noise that fits the simulations best. Networks learn only what it
 * leaves over, so few simulations suffice wherever it is nearly right.
 */
final class LinearGuess {
  private static final double LEAST_SPREAD = 1e-5;

  private final double[][] coefficients;
  private final double[] spreads;
  private final double[][] whitening;

  LinearGuess(double[][] inputs, List<ScaledOutputs> outputs) {
    int size = outputs.get(0).values().length;
    int count = inputs.length;
    Ridge ridge =
        new Ridge(Arrays.stream(inputs).map(LinearGuess::withOne).toArray(double[][]::new), 1e-6);
    coefficients = new double[size][];
    spreads = new double[size];
    double[][] residuals = new double[count][size];
    for (int j = 0; j < size; j++) {
      int output = j;
      double[] values = outputs.stream().mapToDouble(row -> row.values()[output]).toArray();
      coefficients[j] = ridge.coefficients(values);
      double[] left = ridge.residuals(values, coefficients[j]);
      double rounding = outputs.stream().mapToDouble(row -> rounding(row, output)).sum();
      int freedom = Math.max(1, count - inputs[0].length - 1);
      spreads[j] =
          Math.max(LEAST_SPREAD, Math.sqrt((Vectors.dot(left, left) + rounding) / freedom));
      for (int row = 0; row < count; row++) {
        residuals[row][j] = left[row] / spreads[j] / Math.sqrt(freedom);
      }
    }
    double[][] correlations = Ridge.gramOf(residuals);
    double trust = 1 - Math.min(1, (double) size / count);
    for (int j = 0; j < size; j++) {
      double[] row = correlations[j];
      Arrays.setAll(row, i -> trust * row[i]);
      row[j] = 1;
    }
    whitening = Ridge.inverse(Ridge.cholesky(correlations, 0));
  }

  /** The variance of a value spread over its interval, as far as that is finite. */
  private static double rounding(ScaledOutputs row, int output) {
    double half = Math.min(-row.below()[output], row.above()[output]);
    return Double.isFinite(half) ? half * half / 3 : 0;
  }

  private static double[] withOne(double[] inputs) {
    double[] terms = Arrays.copyOf(inputs, inputs.length + 1);
    terms[inputs.length] = 1;
    return terms;
  }

  /** Makes the residuals of {@link #example} independent, as far as a constant can. */
  double[][] whitening() {
    return whitening;
  }

  Example example(double[] inputs, ScaledOutputs outputs) {
    float[] residuals = new float[spreads.length];
    float[] below = new float[spreads.length];
    float[] above = new float[spreads.length];
    for (int j = 0; j < residuals.length; j++) {
      double guess = Vectors.dot(inputs, coefficients[j]) + coefficients[j][inputs.length];
      residuals[j] = (float) ((outputs.values()[j] - guess) / spreads[j]);
      below[j] = (float) (outputs.below()[j] / spreads[j]);
      above[j] = (float) (outputs.above()[j] / spreads[j]);
    }
    return new Example(floats(inputs), residuals, below, above);
  }

  static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
