package dev.forerun.adapters.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ThinningTest {
  private static final Axis LINEAR = Axis.linear("x");

  private static double[] counting(int size) {
    return IntStream.rangeClosed(1, size).asDoubleStream().toArray();
  }

  private static void assertSameExtremes(double[] kept, double[] all) {
    assertThat(Arrays.stream(kept).min()).isEqualTo(Arrays.stream(all).min());
    assertThat(Arrays.stream(kept).max()).isEqualTo(Arrays.stream(all).max());
  }

  @Property(seed = "1", tries = 60)
  void curvesAndCloudsKeepTheirExtremesWithinTheLimit(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20_000) int size,
      @ForAll @IntRange(min = 20, max = 500) int limit,
      @ForAll boolean turnsBack) {
    RandomStream random = RandomStream.of(seed);
    double[] x = turnsBack ? random.doubles(size).toArray() : counting(size);
    double[][] columns = {x, random.doubles(size).toArray()};
    double[][] curve = Thinning.curve(columns, LINEAR, LINEAR, limit);
    for (double[][] kept : new double[][][] {curve, Thinning.cloud(columns, limit)}) {
      assertThat(kept[0].length).isLessThanOrEqualTo(limit);
      assertSameExtremes(kept[0], columns[0]);
      assertSameExtremes(kept[1], columns[1]);
    }
    assertThat(curve[0]).startsWith(x[0]).endsWith(x[size - 1]);
  }

  @Test
  void aLogAxisKeepsItsSmallValuesInFull() {
    double[] x = counting(1_000_000);
    double[][] kept = Thinning.curve(new double[][] {x, x}, Axis.log("x"), LINEAR, 2000);
    assertThat(kept[0]).startsWith(counting(30));
  }

  @Test
  void aGapSurvives() {
    double[] y = counting(100_000);
    y[54_321] = Double.NaN;
    double[][] kept = Thinning.curve(new double[][] {counting(100_000), y}, LINEAR, LINEAR, 100);
    assertThat(Arrays.stream(kept[1]).filter(Double::isNaN)).hasSize(1);
  }

  @Test
  void joinedSpansShadeAsMuchAsBefore() {
    double[] from = counting(50_000);
    double[][] kept = Thinning.spans(from, Arrays.stream(from).map(x -> x + 0.25).toArray(), 100);
    assertThat(kept[0]).hasSize(100);
    assertThat(Arrays.stream(kept[1]).sum() - Arrays.stream(kept[0]).sum())
        .isCloseTo(12_500, within(1e-6));
  }
}
