package dev.forerun.core.abc;

import java.util.Locale;

/** How an inference is answered. */
public enum Method {
  /** Approximate Bayesian computation: keeps the simulations that come near the data. */
  ABC,
  /** Exact inference under a noise model, by tempering with Markov moves. */
  TEMPERING,
  /** Learns the likelihood from every simulation, with a neural network. */
  NEURAL;

  /** The spelling in a study file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
