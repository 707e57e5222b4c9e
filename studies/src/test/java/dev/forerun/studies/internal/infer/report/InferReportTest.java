package dev.forerun.studies.internal.infer.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportFiles;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import dev.forerun.studies.internal.infer.abc.AbcAccount;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.keys.StatedProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InferReportTest {
  private static final int SIZE = 20_000;

  /** Particles whose one output is their first parameter, weighted by a function of it. */
  private static Report report(Distribution prior, double[][] values, DoubleUnaryOperator weight) {
    InferenceStudy.Builder study = InferenceStudy.of((parameters, random) -> new double[1]);
    IntStream.range(0, values[0].length).forEach(i -> study.prior("p" + i, prior));
    study.observed(0).stopAfterGenerations(1);
    return report(definition(study), history(values, weight));
  }

  private static Report report(InferDefinition study, AbcHistory history) {
    return InferReport.of(
        AbcFit.of(study.abc(), history, null),
        new AbcAccount(study.abc(), history, null, List.of()),
        null);
  }

  private static InferDefinition definition(InferenceStudy.Builder study) {
    InferenceRequest request = InferenceRequest.of(study.build());
    Measurements data = new Measurements(request.problem().layout(), new double[1], null);
    return new InferDefinition(
        request,
        StatedProblem.of(request.problem().models().get(0), data, List.of()),
        0,
        Optional.empty());
  }

  private static AbcHistory history(double[][] values, DoubleUnaryOperator weight) {
    List<Particle> particles =
        Arrays.stream(values)
            .map(row -> new Particle(0, 0, row, 0, 0, row, new double[] {row[0]}, null, 1))
            .toList();
    double total = Arrays.stream(values).mapToDouble(row -> weight.applyAsDouble(row[0])).sum();
    double[] weights =
        Arrays.stream(values).mapToDouble(row -> weight.applyAsDouble(row[0]) / total).toArray();
    GenerationFigures figures =
        new GenerationFigures(1, 1, 0, values.length, 100, SIZE, 0, 1, SIZE);
    Generation generation =
        new Generation(
            figures, new AcceptanceRule(values.length, 1, 0, null), particles, weights, null, null);
    return new AbcHistory(List.of(figures), generation, Totals.NONE);
  }

  private static double[][] quantiles(Distribution prior) {
    return IntStream.range(0, SIZE)
        .mapToObj(i -> new double[] {prior.quantile((i + 0.5) / SIZE)})
        .toArray(double[][]::new);
  }

  private static double[] column(Report report, int block, int layer, int column)
      throws IOException {
    JsonNode blocks = new ObjectMapper().readTree(report.toJson()).at("/sections/0/blocks");
    JsonNode numbers = blocks.get(block).at("/panels/0/layers/" + layer + "/columns");
    return StreamSupport.stream(numbers.get(column).spliterator(), false)
        .mapToDouble(JsonNode::doubleValue)
        .toArray();
  }

  /** Each of these priors has the height 0.01 on the scale that it is drawn on. */
  @ParameterizedTest
  @ValueSource(strings = {"uniform(-50, 50)", "log-uniform(1e-60, 1e40)", "integer(1, 100)"})
  void aPosteriorEqualToItsPriorIsDrawnOnIt(String spelling) throws IOException {
    Distribution prior = Distribution.parse(spelling);
    Report report = report(prior, quantiles(prior), x -> 1);
    for (int layer = 0; layer < 2; layer++) {
      assertThat(Arrays.stream(column(report, 0, layer, 1)))
          .isNotEmpty()
          .allSatisfy(height -> assertThat(height).isCloseTo(0.01, within(1e-4)));
    }
  }

  @Test
  void theTableRoundsAComputedPriorAndEndsAnIntervalAtOneDecimalPlace() {
    Distribution prior = Distribution.normal(Math.log(100), 0.15);

    assertThat(report(prior, quantiles(prior), x -> 1).toJson())
        .contains("normal(4.605, 0.15)", "4.31 to 4.9\"");
  }

  @Test
  void aBinomialGetsABarForEachValue() throws IOException {
    Distribution prior = Distribution.binomial(3, 0.5);
    Report report = report(prior, quantiles(prior), x -> 1);
    assertThat(column(report, 0, 0, 0)).containsExactly(0, 1, 2, 3);
    assertThat(column(report, 0, 0, 1)).containsExactly(0.125, 0.375, 0.375, 0.125);
    assertThat(column(report, 0, 1, 1)).containsExactly(0.125, 0.375, 0.375, 0.125);
  }

  /** The density 2x has its quantile p at the root of p. */
  @Test
  void theAnswerAndTheFitFollowTheWeights() throws IOException {
    Distribution prior = Distribution.uniform(0, 1);
    Report report = report(prior, quantiles(prior), x -> x);
    assertThat(report.answer().get(0))
        .contains("p0 is about 0.707 (95% credible interval 0.158 to 0.987)");
    assertThat(column(report, 1, 0, 1)[0]).isCloseTo(Math.sqrt(0.5), within(0.002));
  }

  @Test
  void negativeWeightsCancelPositiveOnes() throws IOException {
    double[][] values = {{0}, {1}, {1}, {2}};
    Report report = report(Distribution.integer(0, 2), values, x -> x == 1 ? -0.25 : 1.25);
    assertThat(column(report, 0, 0, 1)).containsExactly(0.625, -0.25, 0.625);
    assertThat(Resampling.bySize(new double[] {0.75, -0.25, 0, 0.5}, 6, 0.5))
        .containsExactly(0, 0, 0, 1, 3, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniform(0, 2)", "log-normal(0, 1)", "poisson(3)"})
  void aPosteriorOfOneValueIsDrawn(String spelling) throws IOException {
    Report report = report(Distribution.parse(spelling), new double[][] {{1, 1}, {1, 1}}, x -> 1);
    assertThat(report.answer().get(0)).contains("p0 is about 1 (95% credible interval 1 to 1)");
    assertThat(Arrays.stream(column(report, 0, 0, 1)).max().orElseThrow()).isPositive();
  }

  @Test
  void anAdjustedPosteriorIsCalledSo() {
    InferenceStudy.Builder study =
        InferenceStudy.of((parameters, random) -> new double[1])
            .prior("p0", Distribution.uniform(0, 1))
            .observed(0);
    AbcHistory history = history(new double[][] {{0.2}, {0.4}}, x -> 1);

    assertThat(report(definition(study), history).toJson()).doesNotContain("adjustment");
    InferDefinition adjusted = definition(study.adjust());
    assertThat(report(adjusted, history).toJson())
        .contains("regression adjustment")
        .doesNotContain("wrong place");
  }

  @Test
  void aLargePosteriorStaysSmallAndShowsItsStrongestPair(@TempDir Path directory)
      throws IOException {
    RandomStream random = RandomStream.of(1);
    double[][] values = new double[100_000][];
    Arrays.setAll(values, i -> random.doubles(20).toArray());
    Arrays.stream(values).forEach(row -> row[17] = 1 - row[4]);
    Report report = report(Distribution.uniform(0, 1), values, x -> 1);
    assertThat(Files.size(ReportFiles.write(report, directory))).isLessThan(2_000_000);
    JsonNode pairs = new ObjectMapper().readTree(report.toJson()).at("/sections/0/blocks/2/panels");
    assertThat(pairs)
        .hasSize(21)
        .anyMatch(
            pair ->
                pair.get("title").textValue().equals("r = -1")
                    && pair.at("/y/label").textValue().equals("p17"));
  }
}
