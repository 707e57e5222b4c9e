package dev.forerun.samples.spheroid;

import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.List;

/**
 * A tumour spheroid, seen in cross-section: cells on a lattice divide, push their neighbours
 * outwards and starve, while a nutrient diffuses in from the medium. A large spheroid takes longer
 * to simulate than a small one.
 *
 * <p>The outputs are the radius in micrometres on days 1 to 16, and two profiles on the last day,
 * in 16 shells of 20 micrometres from the rim inwards: the share of cells born within a day, and
 * the share of dead cells. All carry measurement noise.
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

  private static final int STEPS_PER_DAY = 8;
  private static final double SHELL_MICROMETRES = 20;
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
    measureProfiles(tissue, outputs, random);
    return outputs;
  }

  /** A shell that lies beyond the centre holds no cells, and reads zero. */
  private static void measureProfiles(Tissue tissue, double[] outputs, RandomStream random) {
    double[] cells = new double[SHELLS];
    double[] newborn = new double[SHELLS];
    double[] dead = new double[SHELLS];
    for (int i = 0; i < tissue.size(); i++) {
      int site = tissue.site(i);
      double depth = Math.max(0, tissue.radius() - Tissue.distanceFromCentre(site));
      int shell = (int) (depth / SHELL_MICROMETRES);
      if (shell < SHELLS) {
        cells[shell]++;
        newborn[shell] += tissue.isAlive(site) && tissue.age(site) < 1 ? 1 : 0;
        dead[shell] += tissue.isAlive(site) ? 0 : 1;
      }
    }
    for (int shell = 0; shell < SHELLS; shell++) {
      double all = Math.max(1, cells[shell]);
      outputs[DAYS + shell] = random.nextGaussian(newborn[shell] / all, SHARE_NOISE);
      outputs[DAYS + SHELLS + shell] = random.nextGaussian(dead[shell] / all, SHARE_NOISE);
    }
  }
}
