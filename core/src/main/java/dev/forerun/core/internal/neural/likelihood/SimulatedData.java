package dev.forerun.core.internal.neural.likelihood;

/**
 * Parameters, and the data set that they gave.
 *
 * @param data as it is compared with the observed data, noise included; empty after a failure
 */
public record SimulatedData(double[] values, double[] data) {
  public boolean failed() {
    return data.length == 0;
  }
}
