package dev.forerun.cli.internal.fidelity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FidelityKindTest {
  private static final Path TAXIS = CliRun.ROOT.resolve("samples/taxi-fleet/study.yaml");

  /** Counts to 100 in as many steps. Its variant counts in twos. */
  private static final String COUNTER =
      """
      package my;
      import dev.forerun.core.fidelity.*;
      import dev.forerun.core.model.Parameters;
      public class Counting implements Scenario {
        static class Counter extends DiscreteTime {
          final int by;
          double count;
          Counter(int by) { super("counter", 1); this.by = by; }
          protected void step(Inputs inputs) { count += by; }
        }
        public Experiment build(Parameters parameters) {
          var counter = MultiFidelity.of("ones", new Counter(1), c -> c.count, (c, n) -> c.count = n)
              .variant("twos", () -> new Counter(2)).build();
          return Experiment.of(counter, 99).measure("=count", counter::state);
        }
      }
      """;

  @TempDir Path directory;

  private JsonNode run(Path study, String... settings) {
    List<Object> args =
        new ArrayList<>(List.of("run", study, "--out", directory.resolve("out"), "--overwrite"));
    for (String setting : settings) {
      args.addAll(List.of("--set", setting));
    }
    CliRun run = CliRun.of(args.toArray());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return CliRun.summary(directory.resolve("out"));
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(directory.resolve("out").resolve(name));
  }

  private void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }

  @Test
  void aUsersJarIsEvaluatedSearchedAndProfiled() throws IOException {
    String source = Files.writeString(directory.resolve("Counting.java"), COUNTER).toString();
    tool(
        "javac",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        directory.toString(),
        source);
    tool("jar", "cf", directory.resolve("my.jar").toString(), "-C", directory.toString(), "my");
    Path study =
        Files.writeString(
            directory.resolve("study.yaml"),
            """
            study: fidelity
            model: {class: my.Counting, classpath: [my.jar]}
            region: time < 80
            replicates: 3
            warm_up: 0
            """);

    JsonNode summary = run(study);
    assertThat(summary.get("output_error").asDouble()).isCloseTo(0.2, within(1e-12));
    assertThat(summary.get("switches").asLong()).isEqualTo(3);
    assertThat(summary.get("speedup").asDouble()).isPositive();
    assertThat(summary.get("predicted_speedup").asDouble()).isPositive();
    assertThat(lines("switches.csv"))
        .containsExactly("time,component,from,to", "80,counter,ones,twos");
    assertThat(lines("replicates.csv"))
        .startsWith("replicate,'=count_high,'=count_switching", "0,100,120");
    assertThat(String.join("", lines("report.html")))
        .contains("Error against speed-up", "Switch timeline");

    summary = run(study, "search={error_budget: 0.1, ranges: {time: [0, 100]}, settings: 8}");
    assertThat(summary.at("/search/confirmed").asBoolean()).isTrue();
    assertThat(summary.get("output_error").asDouble()).isLessThanOrEqualTo(0.1);
    assertThat(lines("trade-off.csv")).filteredOn(line -> line.startsWith("searched")).hasSize(8);

    summary = run(study, "region=");
    assertThat(summary.at("/profile/counter").isNumber()).isTrue();
    assertThat(summary.get("switches").asLong()).isZero();
  }

  @Test
  void theTemplateRuns() throws IOException {
    assertThat(CliRun.of("init", "fidelity", directory).exitCode()).isZero();
    JsonNode summary = run(directory.resolve("study.yaml"), "replicates=4", "warm_up=0");

    assertThat(summary.get("switches").asLong()).isPositive();
    assertThat(lines("traces.csv")).hasSize(1 + 2 * 2 * 2001);
  }

  @Test
  void theReportsAxesHaveTheScenariosUnits() {
    run(CliRun.ROOT.resolve("samples/underwater-vehicle/study.yaml"), "replicates=2", "warm_up=0");

    assertThat(directory.resolve("out/report.html"))
        .content()
        .contains("time (s)", "east (m)", "north (m)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "colony/study",
        "taxi-fleet/search",
        "underwater-vehicle/study",
        "underwater-vehicle/search"
      })
  void theSamplesAreValid(String sample) {
    CliRun check = CliRun.of("check", CliRun.ROOT.resolve("samples/" + sample + ".yaml"));
    assertThat(check.out()).as(check.err()).contains("One run gave", "A run would");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"taxi-fleet", "underwater-vehicle"})
  void theCaseStudiesAreWithinFivePercentAndMoreAccurateThanAnyVariantAlone(String sample)
      throws IOException {
    JsonNode summary = run(CliRun.ROOT.resolve("samples/" + sample + "/study.yaml"), "warm_up=0");

    double mostError = summary.at("/output_error_interval/1").asDouble();
    assertThat(mostError).isLessThan(0.05);
    assertThat(lines("trade-off.csv"))
        .filteredOn(line -> line.startsWith("alone"))
        .isNotEmpty()
        .allMatch(line -> Double.parseDouble(line.split(",", -1)[6]) > mostError);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "region=estimat < 7 | region: city.taxi-1 has no variable 'estimat'; did you mean estimate?",
        "region=estimate = 7 | has '=' where <, <=, > or >= belongs",
        "region={estimate: [0, 7]} | write a region as one line of text",
        "variants.straight=time < 5 | has no lower variant 'straight'",
        "hysteresis.estimate=-1 | 0 or more",
        "hysteresis.speed=1 | has no variable 'speed'",
        "parameters.taxi=3 | did you mean taxis?",
        "parameters.congestion=-1 | congestion is -1.0; give a number from 0",
        "parameters.congestion=0 | has no lower variant 'table'",
        "parameters.taxis=2.5 | give a whole number",
        "model.builtin=taxi | taxi-fleet",
        "replicates=1 | replicates",
        "search={error_budget: 5, ranges: {estimate: [0, 9]}} | such as 0.05 for 5%",
        "search={error_budget: 0.05, ranges: {distance: [0, 9]}} | no bound on 'distance'",
        "search={error_budget: 0.05, ranges: {estimate: 9}} | a range has two numbers"
      })
  void aMistakeIsExplained(String setting, String message) {
    CliRun check = CliRun.of("check", TAXIS, "--set", setting);
    assertThat(check.exitCode()).isEqualTo(2);
    assertThat(check.err()).contains(message);
  }
}
