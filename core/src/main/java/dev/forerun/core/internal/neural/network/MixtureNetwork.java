package dev.forerun.core.internal.neural.network;

import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;

/** Computes log densities and their gradient for given weights. It belongs to one thread. */
public final class MixtureNetwork {
  private final int capacity;
  private final ExampleColumns batch;
  private final Perceptron perceptron;
  private final MixtureComponent[] components;
  private final int weightCount;
  private final float[][] errors;

  // By choice, component and example.
  private final float[][][] shares;
  private final float[][][] responsibilities;

  private final double[] logDensities;

  /** For batches of up to {@code capacity} examples. */
  public MixtureNetwork(DensityFamily form, int inputs, int values, int capacity) {
    this.capacity = capacity;
    int outputs = MixtureComponent.outputCount(form, values);
    int factors = MixtureComponent.weightCount(form, values);
    batch = new ExampleColumns(inputs, values, capacity);
    perceptron = new Perceptron(batch.inputs, form.hidden(), form.components() * outputs, capacity);
    int layers = perceptron.weightCount();
    components = new MixtureComponent[form.components()];
    Arrays.setAll(
        components,
        k -> new MixtureComponent(form, values, k * outputs, layers + k * factors, capacity));
    weightCount = layers + form.components() * factors;
    errors = new float[form.components() * outputs][capacity];
    shares = new float[form.choices(values)][form.components()][capacity];
    responsibilities = new float[shares.length][form.components()][capacity];
    logDensities = new double[capacity];
  }

  /**
   * Weights that give nearly one normal law about zero, whatever the inputs.
   *
   * @param whitening the lower triangle that makes that law's values independent and standard
   */
  public float[] initialWeights(double[][] whitening, RandomStream random) {
    float[] weights = new float[weightCount];
    perceptron.initialise(weights, random);
    boolean coupled = weightCount > perceptron.weightCount();
    for (int k = 0; k < components.length; k++) {
      MixtureComponent component = components[k];
      // Components that began alike would stay alike.
      double narrowing = 0.8 * ((k + 0.5) / components.length - 0.5);
      for (int j = 0; j < whitening.length; j++) {
        double precision = coupled ? whitening[j][j] : 1;
        double shift = components.length == 1 ? 0 : 0.3 * random.nextGaussian() / precision;
        weights[perceptron.biasOf(component.mean(j))] = (float) shift;
        weights[perceptron.biasOf(component.logPrecision(j))] =
            (float) MixtureComponent.outputFor(Math.log(precision) + narrowing);
        for (int i = 0; coupled && i < j; i++) {
          weights[component.factor(j, i)] = (float) (whitening[j][i] / precision);
        }
      }
    }
    return weights;
  }

  /** 1 for each weight that weight decay acts on, otherwise 0. */
  public float[] decayMask() {
    float[] mask = new float[weightCount];
    for (int i = 0; i < mask.length; i++) {
      mask[i] = perceptron.decays(i) ? 1 : 0;
    }
    return mask;
  }

  /** Of any number of examples. */
  public double[] logDensities(float[] weights, List<Example> examples) {
    double[] all = new double[examples.size()];
    for (int from = 0; from < all.length; from += capacity) {
      forward(weights, examples.subList(from, Math.min(all.length, from + capacity)));
      System.arraycopy(logDensities, 0, all, from, batch.size);
    }
    return all;
  }

  /** The mean negative log density of one batch. Its derivatives replace {@code gradient}. */
  public double loss(float[] weights, List<Example> examples, float[] gradient) {
    float[][] outputs = forward(weights, examples);
    int size = batch.size;
    for (int k = 0; k < components.length; k++) {
      float[][] scales = new float[shares.length][];
      for (int choice = 0; choice < shares.length; choice++) {
        float[] share = shares[choice][k];
        float[] scale = responsibilities[choice][k];
        float[] byLogit = errors[components[k].logit(choice)];
        for (int i = 0; i < size; i++) {
          byLogit[i] = (share[i] - scale[i]) / size;
          scale[i] /= -size;
        }
        scales[choice] = scale;
      }
      components[k].backward(outputs, weights, scales, size, errors, gradient);
    }
    perceptron.backward(weights, errors, size, gradient);
    double total = 0;
    for (int i = 0; i < size; i++) {
      total -= logDensities[i];
    }
    return total / size;
  }

  private float[][] forward(float[] weights, List<Example> examples) {
    batch.clear();
    examples.forEach(batch::add);
    float[][] outputs = perceptron.forward(weights, batch.size);
    for (MixtureComponent component : components) {
      component.forward(outputs, weights, batch);
    }
    Arrays.fill(logDensities, 0);
    for (int choice = 0; choice < shares.length; choice++) {
      mix(outputs, choice);
    }
    return outputs;
  }

  private void mix(float[][] outputs, int choice) {
    float[][] before = shares[choice];
    float[][] after = responsibilities[choice];
    for (int k = 0; k < components.length; k++) {
      System.arraycopy(outputs[components[k].logit(choice)], 0, before[k], 0, batch.size);
      System.arraycopy(components[k].logDensity[choice], 0, after[k], 0, batch.size);
      if (components.length > 1) {
        Products.add(after[k], 1, before[k], batch.size);
      } else {
        Arrays.fill(before[k], 0);
      }
    }
    for (int i = 0; i < batch.size; i++) {
      logDensities[i] += normalise(after, i) - normalise(before, i);
    }
  }

  /** Turns a column of logarithms into shares, and returns the log of their sum. */
  private static double normalise(float[][] logs, int column) {
    float largest = logs[0][column];
    if (logs.length == 1) {
      logs[0][column] = 1;
      return largest;
    }
    for (float[] row : logs) {
      largest = row[column] > largest ? row[column] : largest;
    }
    double sum = 0;
    for (float[] row : logs) {
      // Tiny shares would become subnormal floats, which are a hundred times slower.
      float gap = row[column] - largest;
      row[column] = gap < -20 ? 0 : (float) Math.exp(gap);
      sum += row[column];
    }
    for (float[] row : logs) {
      row[column] /= (float) sum;
    }
    return largest + Math.log(sum);
  }
}
