package dev.forerun.benchmarks.neural;

import dev.forerun.core.internal.neural.network.Adam;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;

/**
 * Two ReLU layers and a logistic output, with the starting weights, penalty, batches and stopping
 * rule that scikit-learn's MLPClassifier has by default. It skips the units that are at zero.
 */
final class Classifier {
  private static final int BATCH = 200;
  private static final double RATE = 1e-3;
  private static final float PENALTY = 1e-4f;
  private static final double TOLERANCE = 1e-4;
  private static final int PATIENCE = 10;

  private final RandomStream random;
  private final int width;
  private final Layer first;
  private final Layer second;
  private final Layer last;
  private final float[][] secondTransposed;
  private final float[][] firstErrors;
  private final float[][] secondErrors;
  private final float[] firstUnits;
  private final float[] secondUnits;
  private final Terms terms;
  private final Terms[] byInput;
  private final Terms[] byUnit;

  /** A row of weights for each input, the last of which is the constant 1. */
  private final class Layer {
    final float[][] rows;
    final float[][] gradient;
    final Adam[] adams;

    Layer(int count, int length, double bound) {
      rows = new float[count][length];
      gradient = new float[count][length];
      adams = new Adam[count];
      for (int i = 0; i < count; i++) {
        adams[i] = new Adam(length, 0.999);
        for (int j = 0; j < length; j++) {
          rows[i][j] = (float) (bound * (2 * random.nextDouble() - 1));
        }
      }
    }

    /** Returns the penalty. */
    double step(int size) {
      float squares = 0;
      for (int i = 0; i < rows.length; i++) {
        float[] row = rows[i];
        if (i < rows.length - 1 || rows.length == 1) {
          for (int j = 0; j < width; j++) {
            squares += row[j] * row[j];
            gradient[i][j] += PENALTY / size * row[j];
            // Dead weights would decay into the slow subnormal range.
            row[j] = Math.abs(row[j]) < 1e-12f ? 1e-12f : row[j];
          }
        }
        adams[i].step(row, gradient[i], RATE);
      }
      return PENALTY * squares / 2;
    }
  }

  /** A sum of multiples of rows, without those whose factor is zero. */
  private static final class Terms {
    final float[] factors;
    final int[] rows;
    int count;

    Terms(int most) {
      factors = new float[most + 4];
      rows = new int[most + 4];
    }

    void add(float factor, int row) {
      factors[count] = factor;
      rows[count] = row;
      int bits = Float.floatToRawIntBits(factor) << 1;
      count += (bits | -bits) >>> 31;
    }

    void sumInto(float[] sum, float[][] of, int length) {
      Arrays.fill(factors, count, count + 3, 0);
      Arrays.fill(rows, count, count + 3, 0);
      Arrays.fill(sum, 0, length, 0);
      for (int k = 0; k < count; k += 4) {
        addFour(sum, k, of, length);
      }
      count = 0;
    }

    private void addFour(float[] sum, int k, float[][] of, int length) {
      float a = factors[k];
      float b = factors[k + 1];
      float c = factors[k + 2];
      float d = factors[k + 3];
      float[] p = of[rows[k]];
      float[] q = of[rows[k + 1]];
      float[] r = of[rows[k + 2]];
      float[] s = of[rows[k + 3]];
      for (int i = 0; i < length; i++) {
        sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
      }
    }
  }

  Classifier(int inputs, int width, RandomStream random) {
    this.random = random;
    this.width = width;
    first = new Layer(inputs + 1, width, Math.sqrt(6.0 / (inputs + width)));
    second = new Layer(width + 1, width, Math.sqrt(3.0 / width));
    last = new Layer(1, width + 1, Math.sqrt(6.0 / (width + 1)));
    secondTransposed = new float[width][width];
    firstErrors = new float[BATCH][width];
    secondErrors = new float[BATCH][width];
    firstUnits = new float[width + 1];
    secondUnits = new float[width + 1];
    firstUnits[width] = 1;
    secondUnits[width] = 1;
    terms = new Terms(Math.max(inputs, width) + 1);
    byInput = new Terms[inputs + 1];
    byUnit = new Terms[width + 1];
    Arrays.setAll(byInput, i -> new Terms(BATCH));
    Arrays.setAll(byUnit, i -> new Terms(BATCH));
  }

  /** Until the training loss has stalled. Each point's last entry is its class, 0 or 1. */
  void train(float[][] points, int mostEpochs) {
    double best = Double.POSITIVE_INFINITY;
    for (int epoch = 0, stalls = 0; epoch < mostEpochs && stalls <= PATIENCE; epoch++) {
      for (int i = points.length - 1; i > 0; i--) {
        int other = random.nextInt(i + 1);
        float[] swapped = points[i];
        points[i] = points[other];
        points[other] = swapped;
      }
      double loss = 0;
      for (int from = 0; from < points.length; from += BATCH) {
        loss += step(points, from, Math.min(BATCH, points.length - from)) / points.length;
      }
      stalls = loss > best - TOLERANCE ? stalls + 1 : 0;
      best = Math.min(best, loss);
    }
  }

  private double step(float[][] points, int from, int size) {
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < width; j++) {
        secondTransposed[j][i] = second.rows[i][j];
      }
    }
    Arrays.fill(last.gradient[0], 0);
    double loss = 0;
    for (int k = 0; k < size; k++) {
      float[] point = points[from + k];
      float label = point[point.length - 1];
      double chance = 1 / (1 + Math.exp(-logit(point)));
      loss -= Math.log(Math.max(1e-15, label == 1 ? chance : 1 - chance));
      passBack(point, k, Math.abs(chance - label) < 1e-9 ? 0 : (float) (chance - label) / size);
    }
    for (int i = 0; i < byInput.length; i++) {
      byInput[i].sumInto(first.gradient[i], firstErrors, width);
    }
    for (int i = 0; i < byUnit.length; i++) {
      byUnit[i].sumInto(second.gradient[i], secondErrors, width);
    }
    return loss + first.step(size) + second.step(size) + last.step(size);
  }

  private void passBack(float[] point, int k, float error) {
    float[] weights = last.rows[0];
    float[] gradient = last.gradient[0];
    float[] units = secondUnits;
    for (int j = 0; j <= width; j++) {
      gradient[j] += error * units[j];
    }
    for (int j = 0; j < width; j++) {
      secondErrors[k][j] = error * weights[j] * isPositive(units[j]);
      terms.add(secondErrors[k][j], j);
    }
    terms.sumInto(firstErrors[k], secondTransposed, width);
    for (int i = 0; i < width; i++) {
      firstErrors[k][i] *= isPositive(firstUnits[i]);
      byUnit[i].add(firstUnits[i], k);
    }
    byUnit[width].add(1, k);
    for (int i = 0; i < point.length; i++) {
      byInput[i].add(i < point.length - 1 ? point[i] : 1, k);
    }
  }

  /** Of a value that is not negative, with no branch to mispredict. */
  private static int isPositive(float unit) {
    return -Float.floatToRawIntBits(unit) >>> 31;
  }

  private static void rectify(float[] units, int length) {
    for (int i = 0; i < length; i++) {
      units[i] = (units[i] + Math.abs(units[i])) * 0.5f;
    }
  }

  float logit(float[] point) {
    for (int i = 0; i < point.length; i++) {
      terms.add(i < point.length - 1 ? point[i] : 1, i);
    }
    terms.sumInto(firstUnits, first.rows, width);
    rectify(firstUnits, width);
    for (int i = 0; i <= width; i++) {
      terms.add(firstUnits[i], i);
    }
    terms.sumInto(secondUnits, second.rows, width);
    rectify(secondUnits, width);
    float logit = 0;
    for (int j = 0; j <= width; j++) {
      logit += last.rows[0][j] * secondUnits[j];
    }
    return logit;
  }
}
