package dev.forerun.core.abc;

import dev.forerun.core.model.InputException;
import java.util.OptionalDouble;

/** How a generation's particles are perturbed to propose the next generation's. */
public final class Transition {
  private final boolean local;
  private final double scale;
  private final OptionalDouble defensiveShare;

  private Transition(boolean local, double scale, OptionalDouble defensiveShare) {
    this.local = local;
    this.scale = scale;
    this.defensiveShare = defensiveShare;
  }

  /** A multivariate normal with the population's covariance, narrowed by Silverman's rule. */
  public static Transition normal() {
    return new Transition(false, 1, OptionalDouble.empty());
  }

  /** A multivariate normal with the covariance of each particle's nearest neighbours. */
  public static Transition local() {
    return new Transition(true, 1, OptionalDouble.empty());
  }

  /** Multiplies the covariance. */
  public Transition withScale(double factor) {
    if (!(factor > 0 && Double.isFinite(factor))) {
      throw new InputException("a transition's scale must be above 0, not " + factor);
    }
    return new Transition(local, factor, defensiveShare);
  }

  /**
   * Fixes the share of draws taken from broad normals around the whole population, which bound the
   * weights in the tails. Left alone, it is chosen anew each generation.
   */
  public Transition withDefensiveShare(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new InputException("the defensive share must be at least 0 and below 1, not " + share);
    }
    return new Transition(local, scale, OptionalDouble.of(share));
  }

  public boolean isLocal() {
    return local;
  }

  public double scale() {
    return scale;
  }

  public OptionalDouble defensiveShare() {
    return defensiveShare;
  }
}
