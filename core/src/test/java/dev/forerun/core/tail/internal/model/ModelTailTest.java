package dev.forerun.core.tail.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.work.DirectPool;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.tail.Side;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelTailTest {
  private static ModelTailResult run(
      int inputs,
      Side side,
      ToDoubleBiFunction<double[], RandomStream> output,
      double... thresholds) {
    Map<String, Distribution> normals = new LinkedHashMap<>();
    IntStream.range(0, inputs).forEach(j -> normals.put("x" + j, Distribution.normal(0, 1)));
    Model model =
        (parameters, random) ->
            new double[] {
              output.applyAsDouble(
                  IntStream.range(0, inputs).mapToDouble(parameters::get).toArray(), random)
            };
    Problem problem =
        TailQuestion.problem(1, () -> model, new ParameterSpace(normals), Double.POSITIVE_INFINITY);
    TailQuestion question = new TailQuestion(problem, side, thresholds, 10_000);
    ModelTailResult result =
        new ModelTail(
                question, new DirectPool<>(question.workload(() -> 0)), new CompletableFuture<>())
            .run();
    assertThat(result.spent().simulations()).isLessThanOrEqualTo(10_000);
    return result;
  }

  private static void assertRight(ProbabilityEstimate chance, double exact, double mostError) {
    assertThat(chance.relativeError()).isLessThan(mostError);
    assertThat(chance.probability()).isCloseTo(exact, within(4 * chance.relativeError() * exact));
  }

  private static ProbabilityEstimate first(ModelTailResult result) {
    return result.answers().get(0).chance();
  }

  @Test
  void theLowerTailOfASumOfTenAtSeveralThresholdsInAnyOrder() {
    double[] thresholds = {-5, 1, -3};
    ModelTailResult result =
        run(10, Side.LOWER, (x, random) -> Arrays.stream(x).sum() / Math.sqrt(10), thresholds);
    for (int i = 0; i < thresholds.length; i++) {
      assertRight(result.answers().get(i).chance(), NormalScores.survival(-thresholds[i]), 0.08);
    }
    assertThat(result.warnings()).isEmpty();
    assertThat(
            result.curve().stream()
                .filter(
                    p ->
                        Math.abs(
                                Math.log(
                                    p.chance().probability()
                                        / NormalScores.survival(-p.threshold())))
                            > 5 * p.chance().relativeError()))
        .isEmpty();
  }

  @Test
  void allFourRegionsAreFoundAndTheIdleInputDrivesNothing() {
    ModelTailResult result = run(3, Side.UPPER, (x, random) -> Math.abs(x[0] * x[1]), 12.5);
    assertRight(first(result), 8.035086e-7, 0.05);
    assertThat(result.answers().get(0).inputs().get(2).share()).isLessThan(0.01);
  }

  @Test
  void aRegionThatTheLevelsDoNotLeadToIsFound() {
    ModelTailResult result =
        run(4, Side.UPPER, (x, random) -> Math.max(x[0] - 5, 20 * (x[1] - 4.5)), 0);
    assertRight(first(result), NormalScores.survival(5) + NormalScores.survival(4.5), 0.05);
  }

  @Test
  void plateausAndWholeNumbersAreCrossed() {
    assertRight(
        first(run(2, Side.UPPER, (x, random) -> Math.max(0, Math.floor(x[0] - 3)), 2)),
        NormalScores.survival(5),
        0.05);
  }

  @Test
  void rarityInTheModelsOwnNoiseStaysRightOrGetsABound() {
    ModelTailResult result = run(1, Side.UPPER, (x, random) -> random.nextGaussian(), 2, 6);
    assertRight(first(result), NormalScores.survival(2), 0.15);
    ProbabilityEstimate far = result.answers().get(1).chance();
    assertThat(far.probability()).isNaN();
    assertThat(far.high()).isBetween(NormalScores.survival(6), 0.01);
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("only a bound") && warning.contains("own noise"));
  }

  /** Wide draws of the inputs reach these thresholds, with weights far below the probability. */
  @Test
  void hitsAtUnlikelyInputsDoNotStandForAnEventThatTheModelsNoiseCarries() {
    for (int inputs : new int[] {1, 3, 6}) {
      for (double share : new double[] {0.15, 0.25, 0.35, 0.5, 0.7, 0.9}) {
        for (double top : new double[] {4.5, 5.5, 6.5}) {
          double noise = Math.sqrt(1 - share * share);
          ModelTailResult result =
              run(
                  inputs,
                  Side.UPPER,
                  (x, random) -> share * x[0] + noise * random.nextGaussian(),
                  3,
                  top - 1,
                  top);

          // A 95% interval may fall a little short, but never by half.
          for (ModelTailResult.Answer answer : result.answers()) {
            assertThat(answer.chance().high())
                .as("%s inputs, share %s, at %s", inputs, share, answer.threshold())
                .isGreaterThan(NormalScores.survival(answer.threshold()) / 2);
          }
        }
      }
    }
  }

  @Test
  void failuresAreCountedBothWays() {
    ModelTailResult result = run(2, Side.UPPER, (x, random) -> x[0] > 4.3 ? Double.NaN : x[0], 4);
    assertRight(first(result), NormalScores.survival(4) - NormalScores.survival(4.3), 0.06);
    assertRight(result.answers().get(0).withFailures(), NormalScores.survival(4), 0.06);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("both ways"));
  }

  @Test
  void aCertainEventIsOneAndAnImpossibleOneIsBounded() {
    ModelTailResult result = run(1, Side.UPPER, (x, random) -> Math.min(1, x[0]), -1e9, 2);
    assertThat(first(result).probability()).isEqualTo(1);
    assertThat(result.answers().get(1).chance().isBound()).isTrue();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("no further than 1"));
  }

  @Test
  void aFormulaReadsOutputsInputsAndFixedValues() throws Exception {
    NamedModel model =
        (parameters, times, random) ->
            ModelOutputs.of("ill", 1, 7, 4).and("peak load", 3).and("beds", 5);
    Parameters inputs = Parameters.of(Map.of("k", 2.0));
    Map<String, Double> expected =
        Map.of(
            "max(ill) - beds",
            2.0,
            "peak load",
            3.0,
            "max(last(ill), k * beds) + span",
            110.0,
            "sqrt(mean(ill))",
            2.0);
    for (Map.Entry<String, Double> each : expected.entrySet()) {
      Model reduced =
          new OutputFormula(each.getKey(), List.of("k"))
              .of(() -> model, new double[0], Map.of("span", 100.0))
              .open();
      assertThat(reduced.simulate(inputs, RandomStream.of(1)))
          .as(each.getKey())
          .containsExactly(each.getValue());
    }
    Map.of("", "several outputs", "ill", "max(ill)", "bed", "did you mean 'beds'")
        .forEach(
            (text, words) ->
                assertThatThrownBy(
                        () ->
                            new OutputFormula(text, List.of("k"))
                                .of(() -> model, new double[0], Map.of())
                                .open()
                                .simulate(inputs, RandomStream.of(1)))
                    .hasMessageContaining(words));
  }
}
