package dev.forerun.core.internal.neural.network;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A network at its best on the examples that it was not trained on. Any thread may use it. */
public final class TrainedNetwork {
  private static final int BATCH = 256;

  private final DensityFamily form;
  private final float[] weights;
  private final double[] heldOutLosses;
  private final int steps;
  private final Queue<MixtureNetwork> idle = new ConcurrentLinkedQueue<>();

  TrainedNetwork(DensityFamily form, float[] weights, double[] heldOutLosses, int steps) {
    this.form = form;
    this.weights = weights;
    this.heldOutLosses = heldOutLosses;
    this.steps = steps;
  }

  public DensityFamily form() {
    return form;
  }

  /** The negative log density of each held-out example. */
  public double[] heldOutLosses() {
    return heldOutLosses;
  }

  public int steps() {
    return steps;
  }

  public double[] logDensities(List<Example> examples) {
    if (examples.isEmpty()) {
      return new double[0];
    }
    MixtureNetwork network = idle.poll();
    if (network == null) {
      Example any = examples.get(0);
      network = new MixtureNetwork(form, any.inputs().length, any.values().length, BATCH);
    }
    double[] logDensities = network.logDensities(weights, examples);
    idle.add(network);
    return logDensities;
  }
}
