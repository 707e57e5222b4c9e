package dev.forerun.core.internal.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.abc.Observations;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatchingTest {
  private static final double[] ONE = {1};

  private static Problem problem(InferenceStudy.Builder study) {
    return InferenceRequest.of(study.prior("k", Distribution.uniform(0, 2)).build()).problem();
  }

  private static double[] outputs(Problem problem) throws Exception {
    try (Simulators simulators = Simulators.open(problem, System::nanoTime)) {
      return simulators.simulate(0, false, problem.space(0).named(ONE), RandomStream.of(1));
    }
  }

  /** The area between the two distribution functions. */
  private static double wasserstein(double[] a, double[] b) {
    double[] all = DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).sorted().toArray();
    double area = 0;
    for (int i = 1; i < all.length; i++) {
      double x = all[i - 1];
      double belowA = Arrays.stream(a).filter(v -> v <= x).count() / (double) a.length;
      double belowB = Arrays.stream(b).filter(v -> v <= x).count() / (double) b.length;
      area += Math.abs(belowA - belowB) * (all[i] - x);
    }
    return area;
  }

  @Test
  void theWassersteinDistanceIsExactForAnyTwoLengths() throws Exception {
    RandomStream random = RandomStream.of(7);
    for (int trial = 0; trial < 200; trial++) {
      double[][] samples = new double[4][];
      Arrays.setAll(
          samples,
          i ->
              DoubleStream.generate(() -> Math.rint(8 * random.nextGaussian()) / 4)
                  .limit(1 + random.nextInt(25))
                  .toArray());
      NamedModel model =
          (parameters, times, stream) ->
              ModelOutputs.of("sizes", samples[0]).and("ages", samples[1]);
      Problem problem =
          problem(
              InferenceStudy.of(model)
                  .observed(Observations.empty().add("Sizes", samples[2]).add("ages", samples[3]))
                  .wassersteinDistance()
                  .weight("ages", 3));
      Comparison comparison = problem.comparison();
      assertThat(comparison.distance(comparison.summarise(outputs(problem)), null))
          .isCloseTo(
              wasserstein(samples[0], samples[2]) + 3 * wasserstein(samples[1], samples[3]),
              within(1e-12));
    }
  }

  @Test
  void aSampleAtEachTimeMayComeAsRowsOrBesideItsOwnTimes() throws Exception {
    Observations data =
        Observations.empty().add("x", new double[] {2, 1, 2, 1}, new double[] {0, 0, 0, 0});
    NamedModel rows =
        (parameters, times, random) ->
            ModelOutputs.of(List.of("x"), new double[][] {{4, 3, 6, 5}}, new int[][] {{2, 2}});
    NamedModel table =
        (parameters, times, random) ->
            ModelOutputs.of("time", 2, 1, 9, 2, 1).and("x", 6, 4, 0, 5, 3);
    for (NamedModel model : List.of(rows, table)) {
      assertThat(outputs(problem(InferenceStudy.of(model).observed(data).wassersteinDistance())))
          .startsWith(3, 4, 5, 6);
    }
  }

  @Test
  void conditionsShareTheParametersAndEachOutputHasItsNoise() throws Exception {
    NamedModel model =
        (parameters, times, random) -> {
          double dose = parameters.get("dose");
          double rate = parameters.get("k");
          double[] level = Arrays.stream(times).map(t -> dose * Math.exp(-rate * t)).toArray();
          return ModelOutputs.of("level", level).and("area", dose / rate);
        };
    Observations data =
        Observations.empty()
            .under("low", Map.of("dose", 1.0))
            .add("level", new double[] {1, 2}, new double[] {0.4, 0.1})
            .under("high", Map.of("dose", 10.0))
            .add("level", new double[] {3}, new double[] {0.5})
            .add("area", 12);
    InferenceStudy study =
        InferenceStudy.of(model)
            .prior("k", Distribution.uniform(0, 2))
            .observed(data)
            .noise("level", Noise.normal(0.1))
            .noise("area", Noise.laplace(2))
            .build();

    double squares =
        Math.pow(0.4 - Math.exp(-1), 2)
            + Math.pow(0.1 - Math.exp(-2), 2)
            + Math.pow(0.5 - 10 * Math.exp(-3), 2);
    double expected =
        -squares / 0.02 - 3 * Math.log(0.1 * Math.sqrt(2 * Math.PI)) - 1 - Math.log(4);
    Problem problem = InferenceRequest.of(study).problem();
    try (Simulators simulators = Simulators.open(problem, System::nanoTime)) {
      double[] outputs = simulators.outputs(0, ONE, RandomStream.of(1));
      assertThat(problem.comparison().logLikelihood(outputs, problem.space(0).named(ONE)))
          .isCloseTo(expected, within(1e-12));
    }
  }

  @Test
  void eachConditionHasRandomNumbersOfItsOwnWhateverTheOthersAre() throws Exception {
    NamedModel model = (parameters, times, random) -> ModelOutputs.of("u", random.nextDouble());
    Observations one = Observations.empty().under("b", Map.of()).add("u", 0);
    double[] alone = outputs(problem(InferenceStudy.of(model).observed(one)));
    double[] both =
        outputs(problem(InferenceStudy.of(model).observed(one.under("a", Map.of()).add("u", 0))));
    assertThat(both[1]).isEqualTo(alone[0]).isNotEqualTo(both[0]);
  }

  @Test
  void aSquareReplyWithNoNamesHasTwoReadings() {
    List<Datum> data = new ArrayList<>();
    List<String> names = List.of("a", "b");
    IntStream.range(0, 4).forEach(i -> data.add(new Datum(names.get(i / 2), i % 2, "", i, i)));
    ArrangedData arranged =
        new ArrangedData(
            data,
            List.of(),
            new ArrangedData.Form(ArrangedData.Form.inOrder(names), names, false, false, "t"));
    NamedModel square =
        (parameters, times, random) ->
            ModelOutputs.of(List.of(""), new double[][] {{1, 2, 3, 4}}, new int[][] {{2, 2}});
    MatchedModels models = new MatchedModels(() -> square, arranged, true, warning -> {});
    assertThatThrownBy(() -> models.open().simulate(Parameters.of(Map.of()), RandomStream.of(1)))
        .hasMessageContaining("or a list for each row");
    assertThat(models.mismatch()).isPresent();
  }

  @Test
  void aModelThatCannotKnowUnevenTimesIsRefused() {
    Model blind = (parameters, random) -> new double[] {1, 2, 3};
    Observations data = Observations.empty().add("y", new double[] {1, 2, 8}, new double[3]);
    assertThatThrownBy(() -> outputs(problem(InferenceStudy.of(blind).observed(data))))
        .hasMessageContaining("uneven");
  }
}
