package dev.forerun.core.internal.neural.network;

import java.util.Arrays;

/**
 * One component of the mixture, across a batch. With d the deviations of the values from their
 * means, value j has the residual (d[j] + sum over i &lt; j of factor[j][i] d[i]) precision[j]. A
 * point scores the density of that residual, and an interval its chance, so counts and censored
 * values need no added noise.
 */
final class MixtureComponent {
  /** The log precision levels off smoothly at plus or minus this. */
  private static final float PRECISION_LIMIT = 9;

  /** Narrower than this many widths, an interval is its midpoint's density times its length. */
  private static final double NARROW = 0.02;

  /** A row for each choice of a component. */
  final float[][] logDensity;

  private final DensityFamily form;
  private final int count;
  private final int firstOutput;
  private final int firstWeight;
  private final float[][] deviations;
  private final float[][] byResidual;
  private final float[][] byPrecision;
  private final float[] residuals;
  private final float[] shrinkage;
  private final float[] logPrecisions;
  private final float[] precisions;
  private final float[] terms;
  private final double[] slopes = new double[2];

  /** Its outputs are the logits, the means, the log precisions, then the varying factors. */
  MixtureComponent(DensityFamily form, int count, int firstOutput, int firstWeight, int capacity) {
    this.form = form;
    this.count = count;
    this.firstOutput = firstOutput;
    this.firstWeight = firstWeight;
    logDensity = new float[form.choices(count)][capacity];
    deviations = new float[count][capacity];
    byResidual = new float[count][capacity];
    byPrecision = new float[count][capacity];
    residuals = new float[capacity];
    shrinkage = new float[capacity];
    logPrecisions = new float[capacity];
    precisions = new float[capacity];
    terms = new float[capacity];
  }

  static int outputCount(DensityFamily form, int count) {
    int outputs = form.choices(count) + 2 * count;
    for (int j = 0; j < count; j++) {
      outputs += Math.min(j, form.band());
    }
    return outputs;
  }

  static int weightCount(DensityFamily form, int count) {
    return form.coupled() ? count * (count - 1) / 2 : 0;
  }

  int logit(int choice) {
    return firstOutput + choice;
  }

  int mean(int j) {
    return firstOutput + logDensity.length + j;
  }

  int logPrecision(int j) {
    return mean(count) + j;
  }

  int factor(int j, int earlier) {
    return firstWeight + j * (j - 1) / 2 + earlier;
  }

  /** The output that gives this log precision. */
  static double outputFor(double logPrecision) {
    double share = Math.min(0.9, Math.abs(logPrecision) / PRECISION_LIMIT);
    return Math.copySign(PRECISION_LIMIT * share / Math.sqrt(1 - share * share), logPrecision);
  }

  void forward(float[][] outputs, float[] weights, ExampleColumns batch) {
    int size = batch.size;
    int varying = logPrecision(count);
    for (float[] row : logDensity) {
      Arrays.fill(row, 0);
    }
    for (int j = 0; j < count; j++) {
      System.arraycopy(batch.values[j], 0, deviations[j], 0, size);
      Products.add(deviations[j], -1, outputs[mean(j)], size);
      Products.combine(
          residuals, weights, factor(j, 0), 1, deviations, form.coupled() ? j : 0, size);
      Products.add(residuals, 1, deviations[j], size);
      for (int i = Math.max(0, j - form.band()); i < j; i++) {
        Products.addProduct(residuals, outputs[varying++], deviations[i], size);
      }
      limit(outputs[logPrecision(j)], size);
      exponentiate(logPrecisions, precisions, size);
      Products.multiply(residuals, residuals, precisions, size);
      score(j, batch);
      Products.add(logDensity[j % logDensity.length], 1, terms, size);
      Products.multiply(byResidual[j], byResidual[j], precisions, size);
      timesCube(byPrecision[j], shrinkage, size);
    }
  }

  private void score(int j, ExampleColumns batch) {
    int size = batch.size;
    form.tails().points(residuals, terms, byResidual[j], size);
    Products.add(terms, 1, logPrecisions, size);
    Arrays.fill(byPrecision[j], 1);
    Products.addProduct(byPrecision[j], byResidual[j], residuals, size);
    for (int i = 0; batch.hasIntervals[j] && i < size; i++) {
      float length = batch.above[j][i] - batch.below[j][i];
      if (length * precisions[i] > NARROW) {
        double low = residuals[i] + (double) batch.below[j][i] * precisions[i];
        double high = residuals[i] + (double) batch.above[j][i] * precisions[i];
        terms[i] = (float) form.tails().interval(low, high, slopes);
        byResidual[j][i] = (float) (slopes[0] + slopes[1]);
        byPrecision[j][i] = (float) (slopes[0] * low + slopes[1] * high);
      } else if (length > 0) {
        terms[i] += (float) Math.log(length);
      }
    }
  }

  /** From the loss's derivative by this component's log density, for each choice and example. */
  void backward(
      float[][] outputs,
      float[] weights,
      float[][] scales,
      int size,
      float[][] errors,
      float[] gradient) {
    int varying = logPrecision(count);
    for (int j = 0; j < count; j++) {
      float[] scale = scales[j % scales.length];
      Products.multiply(errors[logPrecision(j)], byPrecision[j], scale, size);
      Products.multiply(terms, byResidual[j], scale, size);
      Arrays.fill(errors[mean(j)], 0);
      Products.add(errors[mean(j)], -1, terms, size);
      for (int i = 0; form.coupled() && i < j; i++) {
        gradient[factor(j, i)] = Products.dot(terms, deviations[i], size);
        Products.add(errors[mean(i)], -weights[factor(j, i)], terms, size);
      }
      for (int i = Math.max(0, j - form.band()); i < j; i++, varying++) {
        Products.multiply(errors[varying], terms, deviations[i], size);
        Products.multiply(residuals, terms, outputs[varying], size);
        Products.add(errors[mean(i)], -1, residuals, size);
      }
    }
  }

  private void limit(float[] raw, int size) {
    float[] shrink = shrinkage;
    for (int i = 0; i < size; i++) {
      shrink[i] =
          PRECISION_LIMIT / (float) Math.sqrt(raw[i] * raw[i] + PRECISION_LIMIT * PRECISION_LIMIT);
    }
    Products.multiply(logPrecisions, raw, shrink, size);
  }

  private static void timesCube(float[] row, float[] factors, int size) {
    for (int i = 0; i < size; i++) {
      row[i] *= factors[i] * factors[i] * factors[i];
    }
  }

  /** exp(x / 64) by its series, squared six times: within 5e-5 up to the limit, and vectorised. */
  private static void exponentiate(float[] x, float[] result, int size) {
    for (int i = 0; i < size; i++) {
      float y = x[i] * (1f / 64);
      result[i] = 1 + y * (1 + y * (0.5f + y * (1f / 6 + y * (1f / 24))));
    }
    for (int i = 0; i < size; i++) {
      float square = result[i] * result[i];
      float fourth = square * square;
      float eighth = fourth * fourth;
      float sixteenth = eighth * eighth;
      float thirtySecond = sixteenth * sixteenth;
      result[i] = thirtySecond * thirtySecond;
    }
  }
}
