package dev.forerun.core.internal.neural;

/**
 * One simulation, as it is stored.
 *
 * @param ticket its number in the run, which with the seed gives its random numbers
 * @param outputs as the model gave them, before noise or summaries; empty after a failure
 */
public record Simulation(int ticket, double[] values, double[] outputs, double seconds) {
  public boolean failed() {
    return outputs.length == 0;
  }
}
