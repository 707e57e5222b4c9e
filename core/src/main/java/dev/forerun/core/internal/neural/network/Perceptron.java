package dev.forerun.core.internal.neural.network;

import dev.forerun.core.model.RandomStream;
import java.util.Arrays;

/**
 * Two hidden layers, and a linear path from the inputs to the outputs. It holds the work space of
 * one thread and is given the weights. Each row is one unit's value across a batch.
 */
final class Perceptron {
  private final int hidden;
  private final Layer first;
  private final Layer second;
  private final Layer last;
  private final float[][] firstSlopes;
  private final float[][] secondSlopes;
  private final float[][] firstErrors;
  private final float[][] secondErrors;
  private final float[][] transposed;
  private final float[] scratch;

  /** Its weights begin at {@code start}, output by output. The last input row is all ones. */
  private record Layer(int start, float[][] in, float[][] out) {
    int end() {
      return start + in.length * out.length;
    }
  }

  Perceptron(float[][] inputs, int hidden, int outputs, int capacity) {
    this.hidden = hidden;
    float[][] ones = new float[1][capacity];
    Arrays.fill(ones[0], 1);
    first = new Layer(0, joined(inputs, ones), new float[hidden][capacity]);
    second = new Layer(first.end(), joined(first.out, ones), new float[hidden][capacity]);
    last = new Layer(second.end(), joined(second.out, first.in), new float[outputs][capacity]);
    firstSlopes = new float[hidden][capacity];
    secondSlopes = new float[hidden][capacity];
    firstErrors = new float[hidden][capacity];
    secondErrors = new float[hidden][capacity];
    int widest = Math.max(outputs, last.in.length);
    transposed = new float[capacity][widest];
    scratch = new float[Math.max(widest, capacity)];
  }

  private static float[][] joined(float[][] a, float[][] b) {
    float[][] rows = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, rows, a.length, b.length);
    return rows;
  }

  int weightCount() {
    return last.end();
  }

  /** Where the constant term of an output lies among the weights. */
  int biasOf(int output) {
    return last.start + (output + 1) * last.in.length - 1;
  }

  /** The last layer stays at zero, so that training starts from the biases alone. */
  void initialise(float[] weights, RandomStream random) {
    for (int i = 0; i < second.end(); i++) {
      int fanIn = i < first.end() ? first.in.length : second.in.length;
      weights[i] = (float) (random.nextGaussian() / Math.sqrt(fanIn));
    }
  }

  /** Whether weight decay acts on this weight: it spares the linear path and the biases. */
  boolean decays(int weight) {
    return weight < last.start
        || (weight < last.end() && (weight - last.start) % last.in.length < hidden);
  }

  float[][] forward(float[] weights, int size) {
    apply(first, weights, size);
    activate(first.out, firstSlopes, size);
    apply(second, weights, size);
    activate(second.out, secondSlopes, size);
    apply(last, weights, size);
    return last.out;
  }

  /** From the loss's derivatives by the outputs of the last {@link #forward}. */
  void backward(float[] weights, float[][] errors, int size, float[] gradient) {
    gradientOf(last, errors, size, gradient);
    passBack(last, weights, errors, secondSlopes, secondErrors, size);
    gradientOf(second, secondErrors, size, gradient);
    passBack(second, weights, secondErrors, firstSlopes, firstErrors, size);
    gradientOf(first, firstErrors, size, gradient);
  }

  private static void apply(Layer layer, float[] weights, int size) {
    int width = layer.in.length;
    for (int unit = 0; unit < layer.out.length; unit++) {
      Products.combine(
          layer.out[unit], weights, layer.start + unit * width, 1, layer.in, width, size);
    }
  }

  /** x (1 + x / sqrt(x^2 + 2)) / 2: shaped like SiLU, but with no exponential, so it vectorises. */
  private void activate(float[][] units, float[][] slopes, int size) {
    for (int unit = 0; unit < units.length; unit++) {
      gate(units[unit], scratch, size);
      slope(scratch, slopes[unit], size);
      pass(units[unit], scratch, size);
    }
  }

  private static void gate(float[] x, float[] gate, int size) {
    for (int i = 0; i < size; i++) {
      gate[i] = x[i] / (float) Math.sqrt(x[i] * x[i] + 2);
    }
  }

  private static void slope(float[] gate, float[] slope, int size) {
    for (int i = 0; i < size; i++) {
      slope[i] = 0.5f + gate[i] * (1 - 0.5f * gate[i] * gate[i]);
    }
  }

  private static void pass(float[] x, float[] gate, int size) {
    for (int i = 0; i < size; i++) {
      x[i] *= 0.5f + 0.5f * gate[i];
    }
  }

  private void passBack(
      Layer layer, float[] weights, float[][] errors, float[][] slopes, float[][] to, int size) {
    for (int unit = 0; unit < hidden; unit++) {
      Products.combine(
          to[unit], weights, layer.start + unit, layer.in.length, errors, errors.length, size);
      Products.multiply(to[unit], to[unit], slopes[unit], size);
    }
  }

  /** The sum runs over the batch, so the longer side is transposed to become the vector. */
  private void gradientOf(Layer layer, float[][] errors, int size, float[] gradient) {
    int width = layer.in.length;
    if (width >= errors.length) {
      Products.transpose(layer.in, width, size, transposed);
      for (int unit = 0; unit < errors.length; unit++) {
        Products.combine(scratch, errors[unit], 0, 1, transposed, size, width);
        System.arraycopy(scratch, 0, gradient, layer.start + unit * width, width);
      }
      return;
    }
    Products.transpose(errors, errors.length, size, transposed);
    for (int input = 0; input < width; input++) {
      Products.combine(scratch, layer.in[input], 0, 1, transposed, size, errors.length);
      for (int unit = 0; unit < errors.length; unit++) {
        gradient[layer.start + unit * width + input] = scratch[unit];
      }
    }
  }
}
