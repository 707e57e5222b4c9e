package dev.forerun.core.internal.neural;

import static dev.forerun.core.model.Distribution.normal;
import static dev.forerun.core.model.Distribution.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Against closed forms: means within a quarter of a standard deviation, and widths within 20%. */
@Tag("long")
class NeuralAccuracyTest {
  private static Fit fit(InferenceStudy.Builder study, int budget) {
    InferenceStudy built =
        study.method(Method.NEURAL).population(2000).seed(1).stopAfterSimulations(budget).build();
    return NeuralDriver.runDirectly(NeuralStudy.of(InferenceRequest.of(built))).fit();
  }

  private static void assertRight(Fit fit, int parameter, double mean, double sd) {
    WeightedSample sample = fit.draws().sampleOf(0, parameter);
    assertThat(sample.mean()).isCloseTo(mean, within(0.25 * sd));
    assertThat(sample.sd()).isCloseTo(sd, within(0.2 * sd));
  }

  @Test
  void twelveMeans() {
    double[] data = IntStream.range(0, 12).mapToDouble(i -> (i - 5) / 4.0).toArray();
    InferenceStudy.Builder study =
        InferenceStudy.of(
                (p, random) ->
                    IntStream.range(0, 12)
                        .mapToDouble(i -> random.nextGaussian(p.get(i), 0.5))
                        .toArray())
            .observed(data);
    IntStream.range(0, 12).forEach(i -> study.prior("m" + i, normal(0, 1)));
    Fit fit = fit(study, 2000);
    IntStream.range(0, 12).forEach(i -> assertRight(fit, i, 0.8 * data[i], Math.sqrt(0.2)));
    assertThat(fit.verdict().warnings()).isEmpty();
  }

  @Test
  void countsThatAreMostlyZeroWithAGapAndAConstant() {
    Model model =
        (p, random) ->
            IntStream.range(0, 8)
                .mapToDouble(i -> i == 0 ? 5 : Distribution.poisson(p.get(0)).sample(random))
                .toArray();
    Fit fit =
        fit(
            InferenceStudy.of(model)
                .prior("rate", Distribution.gamma(2, 1))
                .observed(5, 0, 0, Double.NaN, 1, 0, 0, 0),
            1500);
    assertRight(fit, 0, 3 / 7.0, Math.sqrt(3) / 7);
  }

  @Test
  void valuesWithAHardEdge() {
    Model model =
        (p, random) ->
            IntStream.range(0, 6).mapToDouble(i -> p.get(0) * random.nextDouble()).toArray();
    Fit fit =
        fit(
            InferenceStudy.of(model)
                .prior("top", Distribution.logUniform(0.1, 100))
                .observed(0.3, 1, 0.6, 0.1, 0.8, 0.5),
            4000);
    // The posterior is Pareto, of shape 6 from the largest value.
    assertRight(fit, 0, 1.2, Math.sqrt(6 / 4.0) / 5);
  }

  @Test
  void individualsOfTwoKinds() {
    Model model =
        (p, random) ->
            IntStream.range(0, 10)
                .mapToDouble(i -> random.nextGaussian(p.get(random.nextInt(2)), 0.4))
                .toArray();
    Fit fit =
        fit(
            InferenceStudy.of(model)
                .prior("low", Distribution.uniform(-4, 0))
                .prior("high", Distribution.uniform(0, 4))
                .observed(-2.3, 1.6, 2.4, -1.7, 2.1, 1.9, -2.1, 2.5, -1.9, 1.5),
            4000);
    // Each value's kind is plain, so these are the means of four and of six.
    assertRight(fit, 0, -2, 0.4 / 2);
    assertRight(fit, 1, 2, 0.4 / Math.sqrt(6));
  }

  @Test
  void aShiftAtARandomTimeIsSaidToBeLearnedRoughly() {
    Model model =
        (p, random) -> {
          int change = 1 + random.nextInt(9);
          return IntStream.range(0, 10)
              .mapToDouble(t -> random.nextGaussian(t < change ? 0 : p.get(0), 1))
              .toArray();
        };
    Fit fit =
        fit(
            InferenceStudy.of(model)
                .prior("level", Distribution.uniform(0, 10))
                .observed(0.3, -1, 0.6, 0.1, 5.8, 4.5, 6.1, 4.2, 5, 5.4),
            3000);
    assertThat(fit.verdict().has("rough-likelihood")).isTrue();
  }

  @Test
  void theChanceOfFailureIsAFactorOfTheLikelihood() {
    Model model =
        (p, random) ->
            new double[] {
              random.nextDouble() < p.get(0) * p.get(0) ? random.nextGaussian() : Double.NaN
            };
    // The posterior is beta(3, 1).
    assertRight(
        fit(InferenceStudy.of(model).prior("a", uniform(0, 1)).observed(0.3), 800),
        0,
        0.75,
        Math.sqrt(3 / 80.0));
  }

  @Test
  void aSeriesOfAThousandValuesWhoseMeanSaysNothing() {
    Model model =
        (p, random) -> {
          double[] series = new double[1000];
          Arrays.setAll(
              series,
              t -> (t == 0 ? 0 : p.get(0) * series[t - 1]) + p.get(1) * random.nextGaussian());
          return series;
        };
    double[] data = new double[1000];
    RandomStream random = RandomStream.of(7);
    Arrays.setAll(data, t -> (t == 0 ? 0 : 0.6 * data[t - 1]) + 2 * random.nextGaussian());
    double squares = IntStream.range(0, 999).mapToDouble(t -> data[t] * data[t]).sum();
    double slope = IntStream.range(0, 999).mapToDouble(t -> data[t] * data[t + 1]).sum() / squares;
    double sd =
        Math.sqrt(
            IntStream.range(0, 999)
                    .mapToDouble(t -> Math.pow(data[t + 1] - slope * data[t], 2))
                    .sum()
                / 997);
    Fit fit =
        fit(
            InferenceStudy.of(model)
                .prior("memory", uniform(-0.9, 0.9))
                .prior("sd", uniform(0.5, 5))
                .observed(data),
            1500);
    // Summaries that lose a twentieth of the information move a mean by 0.22 sd, at random.
    double[][] exact = {{slope, sd / Math.sqrt(squares)}, {sd, sd / Math.sqrt(2000)}};
    for (int i = 0; i < exact.length; i++) {
      WeightedSample sample = fit.draws().sampleOf(0, i);
      assertThat(sample.mean()).isCloseTo(exact[i][0], within(0.6 * exact[i][1]));
      assertThat(sample.sd()).isCloseTo(exact[i][1], within(0.2 * exact[i][1]));
    }
    assertThat(fit.verdict().has("compressed")).isTrue();
  }

  @Test
  void dataThatNoSingleOutputBetraysAreFoundAtypical() {
    Model model =
        (p, random) -> {
          double shared = random.nextGaussian(p.get(0), 1);
          return new double[] {
            shared + 0.05 * random.nextGaussian(), shared + 0.05 * random.nextGaussian()
          };
        };
    Fit fit = fit(InferenceStudy.of(model).prior("a", normal(0, 2)).observed(-0.4, 0.4), 500);
    assertThat(fit.verdict().has("atypical-data")).isTrue();
  }
}
