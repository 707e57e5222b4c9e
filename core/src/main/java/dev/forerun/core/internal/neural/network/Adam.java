package dev.forerun.core.internal.neural.network;

/** The optimiser of Kingma and Ba (2015). */
public final class Adam {
  private static final float MOMENTUM = 0.9f;

  /** Keeps the averages of a gradient that stays at zero out of the slow subnormal range. */
  private static final float TINY = 1e-20f;

  private final float memory;
  private final float[] means;
  private final float[] squares;
  private int steps;

  /** The average of squared gradients keeps this share, {@code memory}, at each step. */
  public Adam(int size, double memory) {
    this.memory = (float) memory;
    means = new float[size];
    squares = new float[size];
  }

  public void step(float[] weights, float[] gradient, double rate) {
    steps++;
    float[] mean = means;
    float[] square = squares;
    float keep = memory;
    for (int i = 0; i < weights.length; i++) {
      mean[i] = MOMENTUM * mean[i] + (1 - MOMENTUM) * gradient[i] + TINY;
    }
    for (int i = 0; i < weights.length; i++) {
      square[i] = keep * square[i] + (1 - keep) * gradient[i] * gradient[i] + TINY;
    }
    float length =
        (float) (rate * Math.sqrt(1 - Math.pow(keep, steps)) / (1 - Math.pow(MOMENTUM, steps)));
    for (int i = 0; i < weights.length; i++) {
      weights[i] -= length * mean[i] / ((float) Math.sqrt(square[i]) + 1e-8f);
    }
  }
}
