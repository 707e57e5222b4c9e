package dev.forerun.core.internal.neural.network;

/**
 * A network's inputs, and the values whose density it is to give. A value that stands for an
 * interval, as a count or a censored value does, has that interval's ends as offsets from it, which
 * may be infinite. Both are zero for a value that is a point.
 */
public record Example(float[] inputs, float[] values, float[] below, float[] above) {
  public static Example ofPoint(float[] inputs, float[] values) {
    float[] none = new float[values.length];
    return new Example(inputs, values, none, none);
  }
}
