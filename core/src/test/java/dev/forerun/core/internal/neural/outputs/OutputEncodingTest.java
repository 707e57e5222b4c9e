package dev.forerun.core.internal.neural.outputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

class OutputEncodingTest {
  private final RandomStream random = RandomStream.of(1);
  private final double[][] inputs =
      Stream.generate(() -> new double[] {random.nextGaussian()})
          .limit(400)
          .toArray(double[][]::new);

  private OutputEncoding encoding(DoubleFunction<double[]> model, double... data) {
    double[][] rows = Arrays.stream(inputs).map(u -> model.apply(u[0])).toArray(double[][]::new);
    List<OutputGroup> groups =
        List.of(new OutputGroup(IntStream.range(0, data.length).toArray(), false));
    return new OutputEncoding(inputs, rows, rows.length, data, groups);
  }

  private double correlation(List<ScaledOutputs> rows) {
    return new PearsonsCorrelation()
        .correlation(
            Vectors.column(inputs, 0), rows.stream().mapToDouble(row -> row.values()[0]).toArray());
  }

  private double[] redundant(double u) {
    double a = u + random.nextGaussian();
    double b = 1e6 * random.nextGaussian();
    return new double[] {a, 7, b, a, 100 - a - b / 1e6, Math.exp(a)};
  }

  @Test
  void constantsCopiesSumsAndFunctionsAreDropped() {
    OutputEncoding encoding = encoding(this::redundant, 1, 7, 2e6, 1, 97, Math.E);
    assertThat(encoding.size()).isEqualTo(2);
    assertThat(encoding.contradicted()).isEmpty();
  }

  @Test
  void dataThatBreakWhatEverySimulationObeysAreNamed() {
    assertThat(encoding(this::redundant, 1, 8, 2e6, 1, 95, Math.E).contradicted())
        .containsExactly(1, 4);
  }

  @Test
  void valuesOverHundredsOfOrdersOfMagnitudeBecomeTheirLogarithms() {
    OutputEncoding encoding =
        encoding(u -> new double[] {Math.exp(50 * u + random.nextGaussian())}, 1);
    assertThat(correlation(encoding.ofRows())).isGreaterThan(0.999);
  }

  @Test
  void countsTileTheLineAndZeroStandsForAllBelow() {
    OutputEncoding encoding =
        encoding(u -> new double[] {Distribution.poisson(Math.exp(u - 1)).sample(random)}, 0);
    assertThat(encoding.of(new double[] {0}).below()[0]).isEqualTo(Float.NEGATIVE_INFINITY);
    for (int count = 0; count < 3; count++) {
      ScaledOutputs lower = encoding.of(new double[] {count});
      ScaledOutputs upper = encoding.of(new double[] {count + 1});
      assertThat(lower.values()[0] + lower.above()[0])
          .isCloseTo(upper.values()[0] + upper.below()[0], within(1e-5));
    }
  }

  @Test
  void summariesKnowNoMoreOfTheirOwnSimulationsThanOfFreshOnes() {
    DoubleFunction<double[]> model =
        u -> DoubleStream.generate(() -> 0.06 * u + random.nextGaussian()).limit(200).toArray();
    OutputEncoding encoding = encoding(model, model.apply(0));
    List<ScaledOutputs> fresh =
        Arrays.stream(inputs).map(u -> encoding.of(model.apply(u[0]))).toList();
    // The best possible is that of the mean, 0.65. A regression scores 0.8 on its own rows.
    assertThat(correlation(encoding.ofRows()))
        .isBetween(0.45, 0.72)
        .isCloseTo(correlation(fresh), within(0.1));
  }

  @Test
  void outputsOfPureNoiseGiveNoSummary() {
    DoubleFunction<double[]> model =
        u -> DoubleStream.generate(random::nextGaussian).limit(100).toArray();
    assertThat(encoding(model, model.apply(0)).size()).isZero();
  }
}
