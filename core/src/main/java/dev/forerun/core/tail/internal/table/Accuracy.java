package dev.forerun.core.tail.internal.table;

/**
 * How finely a summand is tabulated.
 *
 * @param integral the error allowed in one panel's tilted mass
 * @param cell the error allowed in the distribution function within one cell
 * @param sensitivity the relative change of the answer when the sum shifts by 1
 * @param resolution values closer than this need not be told apart
 */
public record Accuracy(double integral, double cell, double sensitivity, double resolution) {
  /** Enough to find the tilt. */
  public static Accuracy coarse(double sensitivity) {
    return new Accuracy(1e-5, Double.POSITIVE_INFINITY, sensitivity, 0);
  }

  /** Keeps the tables' bias near a millionth, far below any sampling error. */
  public static Accuracy fine(double sensitivity, double resolution) {
    return new Accuracy(1e-9, 6e-6, sensitivity, resolution);
  }

  /** Errors in the mass add up over the summands, down to where rounding takes over. */
  public Accuracy sharedBy(int count) {
    return new Accuracy(Math.max(1e-14, integral / count), cell, sensitivity, resolution);
  }

  /** For a part of a mixture that has this share and is multiplied by this scale. */
  public Accuracy ofPart(double share, double scale) {
    return new Accuracy(
        Math.min(0.1, integral / share),
        cell / Math.sqrt(share),
        sensitivity * scale,
        resolution / scale);
  }
}
