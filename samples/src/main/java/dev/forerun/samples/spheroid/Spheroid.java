package dev.forerun.samples.spheroid;

import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A tumour spheroid, seen in cross-section: cells on a lattice divide, push their neighbours
 * outwards and starve, while a nutrient diffuses in from the medium. A large spheroid takes longer
 * to simulate than a small one.
 *
 * <p>The outputs are the radius in micrometres on days 1 to 16, and two profiles on the last day,
 * each in 16 shells from the rim inwards: the share of cells born within a day, in shells of 10
 * micrometres, and the share of dead cells, in shells of 20. All carry measurement noise.
 *
 * <p>The model is this project's own. In having seven parameters, a growth curve and two profiles,
 * it follows the tumour problem in Alamoudi et al. (2024).
 */
public final class Spheroid implements Model {
  static final int DAYS = 16;
  static final int SHELLS = 16;

  public static final int OUTPUTS = DAYS + 2 * SHELLS;
  public static final List<String> PARAMETERS =
      List.of(
          "division_rate",
          "division_depth",
          "initial_radius",
          "resting_fraction",
          "uptake_rate",
          "nutrient_threshold",
          "necrosis_rate");

  private static final int STEPS_PER_DAY = 4;
  private static final double NEWBORN_SHELL = 10;
  private static final double DEAD_SHELL = 20;
  private static final double RADIUS_NOISE = 3;
  private static final double SHARE_NOISE = 0.01;

  @Override
  public double[] simulate(Parameters parameters, RandomStream random) throws InterruptedException {
    Traits traits = Traits.of(parameters);
    Tissue tissue = new Tissue(traits, random);
    Nutrient nutrient = new Nutrient(traits.uptakeRate());
    double[] outputs = new double[OUTPUTS];
    for (int day = 0; day < DAYS; day++) {
      for (int step = 0; step < STEPS_PER_DAY; step++) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        nutrient.settle(tissue);
        tissue.advance(1.0 / STEPS_PER_DAY, nutrient);
      }
      outputs[day] = random.nextGaussian(tissue.radius(), RADIUS_NOISE);
    }
    double[] newborn =
        profile(tissue, NEWBORN_SHELL, site -> tissue.isAlive(site) && tissue.age(site) < 1);
    double[] dead = profile(tissue, DEAD_SHELL, site -> !tissue.isAlive(site));
    for (int shell = 0; shell < SHELLS; shell++) {
      outputs[DAYS + shell] = random.nextGaussian(newborn[shell], SHARE_NOISE);
      outputs[DAYS + SHELLS + shell] = random.nextGaussian(dead[shell], SHARE_NOISE);
    }
    return outputs;
  }

  /** The share of stained cells in each shell. One that lies beyond the centre reads zero. */
  private static double[] profile(Tissue tissue, double thickness, IntPredicate stained) {
    double[] cells = new double[SHELLS];
    double[] shares = new double[SHELLS];
    for (int i = 0; i < tissue.size(); i++) {
      int site = tissue.site(i);
      int shell =
          (int) (Math.max(0, tissue.radius() - Tissue.distanceFromCentre(site)) / thickness);
      if (shell < SHELLS) {
        cells[shell]++;
        shares[shell] += stained.test(site) ? 1 : 0;
      }
    }
    Arrays.setAll(shares, shell -> shares[shell] / Math.max(1, cells[shell]));
    return shares;
  }
}
