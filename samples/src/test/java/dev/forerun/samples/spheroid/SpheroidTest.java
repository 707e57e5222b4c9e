package dev.forerun.samples.spheroid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpheroidTest {
  private static final int MIDDLE = Tissue.CENTRE * Tissue.SIDE + Tissue.CENTRE;
  private static final Parameters TRUTH =
      new Parameters(Spheroid.PARAMETERS, new double[] {0.6, 60, 100, 0.3, 0.5, 0.3, 0.4});

  private static double besselI0(double x) {
    double sum = 0;
    double term = 1;
    for (int k = 1; k < 40; k++) {
      sum += term;
      term *= x * x / (4.0 * k * k);
    }
    return sum;
  }

  /** The medium starts within a site of the rim, so the solutions for two radii bound the level. */
  @Test
  void theNutrientInADiscFollowsTheBesselSolution() {
    Tissue tissue = new Tissue(new Traits(0, 0, 480, 0, 0.1, 0, 0), RandomStream.of(1));
    Nutrient nutrient = new Nutrient(0.1);
    nutrient.settle(tissue);
    double first = nutrient.at(MIDDLE);
    for (int i = 0; i < 100; i++) {
      nutrient.settle(tissue);
    }
    assertThat(first).isCloseTo(nutrient.at(MIDDLE), within(0.01));
    double length = Math.sqrt(Nutrient.DIFFUSIVITY / 0.1);
    for (int x = 0; x < 30; x += 5) {
      double shape = besselI0(x * Tissue.SPACING / length);
      assertThat(nutrient.at(MIDDLE + x))
          .isBetween(shape / besselI0(496 / length), shape / besselI0(480 / length));
    }
  }

  /** A Yule process from n cells has mean n e^t and variance n e^t (e^t - 1); 4 standard errors. */
  @Test
  void unhinderedCellsGrowAsAYuleProcess() {
    int runs = 200;
    double total = 0;
    int first = 0;
    for (int run = 0; run < runs; run++) {
      Tissue tissue = new Tissue(new Traits(1, 1e9, 50, 0, 0, 0, 0), RandomStream.of(2, 0, run));
      first = tissue.size();
      tissue.advance(2, new Nutrient(0));
      total += tissue.size();
    }
    double mean = first * Math.exp(2);
    assertThat(total / runs).isCloseTo(mean, within(4 * Math.sqrt(mean * Math.expm1(2) / runs)));
  }

  @Test
  void theRimProliferatesAndTheCoreDies() throws InterruptedException {
    double[] outputs = new Spheroid().simulate(TRUTH, RandomStream.of(3));
    int dead = Spheroid.DAYS + Spheroid.SHELLS;
    assertThat(Arrays.copyOf(outputs, Spheroid.DAYS)).isSorted();
    assertThat(outputs[Spheroid.DAYS]).isGreaterThan(0.4);
    assertThat(outputs[dead - 1]).isLessThan(0.1);
    assertThat(outputs[dead]).isLessThan(0.05);
    assertThat(outputs[outputs.length - 1]).isGreaterThan(0.3);
    assertThat(new Spheroid().simulate(TRUTH, RandomStream.of(3))).isEqualTo(outputs);
  }

  @Test
  void theSampleDataComeFromTheStatedValues() throws Exception {
    double[] outputs = new Spheroid().simulate(TRUTH, RandomStream.of(1));
    Path file = Path.of(System.getProperty("forerun.root"), "samples", "spheroid", "measured.csv");
    List<String> rows = Files.readAllLines(file);
    for (int i = 0; i < outputs.length; i++) {
      String cell = rows.get(1 + i % Spheroid.DAYS).split(",", -1)[i / Spheroid.DAYS];
      assertThat(Double.parseDouble(cell)).isCloseTo(outputs[i], within(5e-4));
    }
  }

  @Test
  void growthEndsAtTheWallOfTheWell() {
    Tissue tissue = new Tissue(new Traits(10, 100, 1000, 0, 0, 0, 0), RandomStream.of(4));
    tissue.advance(3, new Nutrient(0));
    assertThat(tissue.size()).isEqualTo((Tissue.SIDE - 2) * (Tissue.SIDE - 2));
  }

  @Test
  void anInterruptEndsTheSimulation() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> new Spheroid().simulate(TRUTH, RandomStream.of(5)))
        .isInstanceOf(InterruptedException.class);
  }

  @Test
  void aParameterOutOfRangeIsNamed() {
    Parameters wrong =
        new Parameters(Spheroid.PARAMETERS, new double[] {-1, 60, 100, 0.3, 0.5, 0.3, 0.4});
    assertThatThrownBy(() -> new Spheroid().simulate(wrong, RandomStream.of(6)))
        .hasMessageContaining("division_rate is -1.0");
  }
}
