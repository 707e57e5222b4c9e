package dev.forerun.core.fidelity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTest {
  private static boolean holds(Region region, double x, double y) {
    return region.condition().compile(List.of("x", "inflow")::indexOf).test(new double[] {x, y});
  }

  @ParameterizedTest
  @CsvSource({
    "x < 1, 1, 0, false",
    "x<=1, 1, 0, true",
    "1 > x, 0, 0, true",
    "-2e-1 < x <= .5, -0.1, 0, true",
    "3 >= x > 2, 2, 0, false",
    "x < inf, Infinity, 0, true",
    "x > inf, Infinity, 0, false",
    "x < 0 or x > 1 and inflow > 1, -1, 0, true",
    "(x < 0 OR x > 1) && inflow > 1, -1, 0, false",
    "x ≥ −1, -1, 0, true",
    "nothing or everything, 0, 0, true"
  })
  void readsAsPeopleWrite(String text, double x, double y, boolean inside) {
    assertThat(holds(Region.parse(text), x, y)).isEqualTo(inside);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "x", "x = 1", "x < y", "x < 1,5", "(x < 1", "x < 1 and", "x < 5 m", "x < NaN"})
  void refusesTheRest(String text) {
    assertThatThrownBy(() -> Region.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("write it like");
  }

  @Test
  void refusesDeepNesting() {
    assertThatThrownBy(() -> Region.parse("(".repeat(50_000))).hasMessageContaining("100 deep");
  }

  @Property(tries = 200, seed = "6")
  void itsSpellingReadsBack(@ForAll long seed) {
    Region region = any(RandomStream.of(seed), 3);
    assertThat(Region.parse(region.toString())).isEqualTo(region);
  }

  private static Region any(RandomStream random, int depth) {
    double low = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
    return switch (random.nextInt(depth == 0 ? 2 : 4)) {
      case 0 -> Region.between("x", low, Double.POSITIVE_INFINITY);
      case 1 -> Region.between("inflow", -1000, low);
      case 2 -> any(random, depth - 1).and(any(random, depth - 1));
      default -> any(random, depth - 1).or(any(random, depth - 1));
    };
  }
}
