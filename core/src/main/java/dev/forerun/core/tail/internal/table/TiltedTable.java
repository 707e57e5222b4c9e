package dev.forerun.core.tail.internal.table;

import java.util.List;

/**
 * A tilted summand ready to be drawn from, and how far it may be from the truth.
 *
 * @param integralError the relative error of the moment generating function
 * @param cellError the largest error of the distribution function
 * @param rounding the typical error of one value
 */
public record TiltedTable(
    UniformMixture cells,
    double integralError,
    double cellError,
    double rounding,
    List<Unseen> unseen) {
  /**
   * A part of the support where the summand's values are not known.
   *
   * @param logMass its untilted probability
   * @param effect its tilted probability, discounted if the values there are nearly known
   */
  public record Unseen(double logMass, double effect) {}
}
