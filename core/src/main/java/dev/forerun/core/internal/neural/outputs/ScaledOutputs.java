package dev.forerun.core.internal.neural.outputs;

/** One data set as a network sees it, with the ends of each value's interval as offsets. */
public record ScaledOutputs(double[] values, float[] below, float[] above) {
  ScaledOutputs(int size) {
    this(new double[size], new float[size], new float[size]);
  }
}
