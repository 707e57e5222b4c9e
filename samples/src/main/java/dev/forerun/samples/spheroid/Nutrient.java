package dev.forerun.samples.spheroid;

import static dev.forerun.samples.spheroid.Tissue.CENTRE;
import static dev.forerun.samples.spheroid.Tissue.SIDE;
import static dev.forerun.samples.spheroid.Tissue.SPACING;

import java.util.Arrays;

/**
 * The nutrient's level, which is 1 in the stirred medium. Diffusion takes seconds and growth takes
 * days, so inside the tissue it is in the steady state where diffusion balances uptake.
 */
final class Nutrient {
  /** Square micrometres a second, about that of oxygen. */
  static final double DIFFUSIVITY = 2000;

  private static final double OVER_RELAXATION = 1.7;
  private static final double TOLERANCE = 2e-4;

  private final double[] level = new double[SIDE * SIDE];

  /** A site's steady level over the sum of its four neighbours'; 0 in the medium. */
  private final double[] share = new double[SIDE * SIDE];

  private final double livingShare;

  Nutrient(double uptakeRate) {
    livingShare = 1 / (4 + uptakeRate * SPACING * SPACING / DIFFUSIVITY);
    Arrays.fill(level, 1);
  }

  double at(int site) {
    return level[site];
  }

  /** Red-black successive over-relaxation, starting from the last steady state. */
  void settle(Tissue tissue) {
    for (int i = 0; i < tissue.size(); i++) {
      int site = tissue.site(i);
      share[site] = tissue.isAlive(site) ? livingShare : 0.25;
    }
    boolean moving = true;
    while (moving) {
      boolean red = sweep(tissue.extent(), 0);
      boolean black = sweep(tissue.extent(), 1);
      moving = red || black;
    }
  }

  private boolean sweep(int extent, int colour) {
    boolean moving = false;
    for (int row = CENTRE - extent; row <= CENTRE + extent; row++) {
      int first = row * SIDE + CENTRE - extent;
      for (int site = first + ((first + colour) & 1); site <= first + 2 * extent; site += 2) {
        if (share[site] > 0) {
          double around =
              level[site - 1] + level[site + 1] + level[site - SIDE] + level[site + SIDE];
          double change = share[site] * around - level[site];
          level[site] += OVER_RELAXATION * change;
          moving |= Math.abs(change) > TOLERANCE;
        }
      }
    }
    return moving;
  }
}
