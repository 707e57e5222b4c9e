package dev.forerun.cli.internal.tail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.core.model.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailKindTest {
  @TempDir Path directory;

  private Path study(String keys) throws IOException {
    return Files.writeString(directory.resolve("study.yaml"), "study: tail\nseed: 1\n" + keys);
  }

  private JsonNode run(Path study, String setting) {
    CliRun run = CliRun.of("run", study, "--out", directory.resolve("out"), "--set", setting);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return CliRun.summary(directory.resolve("out"));
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(directory.resolve("out").resolve(file));
  }

  @ParameterizedTest
  @CsvSource({
    "basic-0, 5.209256e-10",
    "study, 1.851381e-08",
    "basic-2000, 4.785782e-05",
    "extended-0, 5.932252e-10",
    "extended-1000, 1.904097e-08",
    "extended-2000, 4.788708e-05"
  })
  void eachActivationSampleMeetsLaplaceInversion(String name, double truth) throws IOException {
    run(CliRun.ROOT.resolve("samples/t-cell/" + name + ".yaml"), "thresholds=500");

    assertThat(lines("tail.csv").get(0)).startsWith("threshold,probability,relative_error,");
    String[] row = lines("tail.csv").get(1).split(",", -1);
    assertThat(Double.parseDouble(row[1]))
        .isCloseTo(truth, withinPercentage(400 * Double.parseDouble(row[2])));
  }

  /** The truth is from a convolution, by Fourier transform, on a grid of 0.01. */
  @Test
  void theInsuranceSampleMeetsAConvolution() {
    JsonNode row =
        run(CliRun.ROOT.resolve("samples/insurance-claims/study.yaml"), "thresholds=1200")
            .at("/thresholds/0");

    double error = row.get("relative_error").asDouble();
    assertThat(error).isLessThanOrEqualTo(0.02);
    assertThat(row.get("probability").asDouble())
        .isCloseTo(1.67402e-02, withinPercentage(400 * error));
    assertThat(row.get("simple_probability").asDouble())
        .isCloseTo(
            1.67402e-02, withinPercentage(400 * row.get("simple_relative_error").asDouble()));
  }

  /** The truth is the Poisson mixture of gamma tails; the cap at 100 lies beyond the threshold. */
  @Test
  void aRandomCountAddsIndependentClaimsAndCopiesAreWarnedOf() throws IOException {
    String keys =
        "terms: [{%s: poisson(10), variable: exponential(1), transform: 'min(x, 100)'}]\nthresholds: 60\n";
    JsonNode summary = run(study(keys.formatted("count")), "samples=1e5");
    double truth =
        IntStream.range(1, 200)
            .mapToDouble(
                n ->
                    Math.exp(Distribution.poisson(10).logDensity(n))
                        * Gamma.regularizedGammaQ(n, 60))
            .sum();
    assertThat(truth).isCloseTo(2.84e-11, withinPercentage(0.2));
    assertThat(summary.at("/thresholds/0/probability").asDouble())
        .isCloseTo(
            truth, withinPercentage(400 * summary.at("/thresholds/0/relative_error").asDouble()));
    assertThat(summary.get("warnings")).isEmpty();

    CliRun copies = CliRun.of("check", study(keys.formatted("copies")));
    assertThat(copies.out() + copies.err())
        .contains("multiplied as a whole", "write 'count: poisson(10)'");
  }

  @Test
  void writesProbabilitiesThatNoDoubleHoldsAndKeepsNamesAsText() throws IOException {
    Path study =
        study(
            """
            terms:
              - {name: '=1+1', count: 5, variable: normal(0, 1)}
              - {name: '</script><b>', count: 5, variable: normal(0, 1), weight: -1}
            thresholds: [400]
            """);

    JsonNode row = run(study, "samples=1e5").at("/thresholds/0");

    assertThat(row.get("log10_probability").asDouble()).isCloseTo(-3476.857, within(0.07));
    assertThat(lines("tail.csv").get(1)).matches("400,1\\.\\d+e-3477,.*");
    assertThat(lines("contributions.csv").get(1)).startsWith("400,'=1+1,");
    assertThat(lines("histograms.csv")).hasSize(81);
    assertThat(lines("pairs.csv")).hasSizeGreaterThan(20);
    assertThat(String.join("\n", lines("report.html"))).doesNotContain("</script><b>");
  }

  @Test
  void aRangeOfThresholdsCountsInDecimals() throws IOException {
    Path study =
        study(
            """
            terms: [{count: 3, weight: 0.1, variable: binomial(1, 0.5)}]
            thresholds: {from: 0, to: 0.4, step: 0.1}
            """);

    run(study, "samples=1000");

    assertThat(lines("tail.csv")).hasSize(6);
    assertThat(lines("tail.csv").get(1)).startsWith("0,1,0,0,1,1,");
    assertThat(lines("tail.csv").get(4)).matches("0\\.3,0\\.12(5|4999).*");
    assertThat(lines("tail.csv").get(5)).startsWith("0.4,0,0,-Inf,0,0,");
  }

  @Test
  void theTemplateCanBeChecked() {
    assertThat(CliRun.of("init", "tail", directory).exitCode()).isZero();

    CliRun check = CliRun.of("check", directory.resolve("study.yaml"));

    assertThat(check.exitCode()).as(check.err()).isZero();
    assertThat(check.out()).contains("Summands: about 210", "P(sum >= 700) is at most");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          variable: normal(0, 1), count: gamma(2, 1) | thresholds: 2 | terms[0].count
          variable: normal(0, 1), transform: sqrt(x) | thresholds: 2 | terms[0]: the transform sqrt(x) gives NaN at x = -1
          variable: normal(0, 1), transform: 2x | thresholds: 2 | terms[0].transform: in the formula
          variable: normal(0, 1), wieght: 2 | thresholds: 2 | did you mean 'weight'
          variable: normal(0, 1), copies: 5 | thresholds: 2 | write it as weight
          variable: normal(0, 1), count: 2.5 | thresholds: 2 | terms[0].count
          variable: normal(0, 1) | thresholds: {from: 0, to: 1, step: 1e-9} | widen the step
          variable: normal(0, 1) | target_relative_error: 5 | 0.01 for 1%
          variable: normal(0, 1) | max_samples: 5 | without target_relative_error
          """)
  void aMistakeIsNamedAndNothingIsWritten(String term, String key, String message)
      throws IOException {
    Path study = study("terms:\n  - {" + term + "}\n" + key + "\n");

    CliRun run = CliRun.of("run", study, "--out", directory.resolve("out"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("study.yaml", message);
    assertThat(directory.resolve("out")).doesNotExist();
  }
}
