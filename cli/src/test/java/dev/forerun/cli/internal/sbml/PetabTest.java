package dev.forerun.cli.internal.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.forerun.cli.internal.Cli;
import dev.forerun.cli.internal.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PetabTest {
  private static final Path SAMPLES = Path.of(System.getProperty("forerun.root"), "samples");
  private static final String STUDY = SAMPLES.resolve("receptor/study.yaml").toString();

  @TempDir Path folder;

  private record Outcome(int code, String out, String err) {
    JsonNode json() throws IOException {
      assertThat(code).as(err).isZero();
      return new ObjectMapper().readTree(out);
    }
  }

  /** The log likelihood is from an independent solution with SciPy. */
  @Test
  void aCheckGivesTheFitAtTheNominalValues() throws IOException {
    JsonNode facts = forerun("check", STUDY, "--json").json();
    assertThat(facts.get("method").asText()).isEqualTo("tempering");
    assertThat(facts.get("log_likelihood").asDouble()).isCloseTo(0.26423528, within(1e-7));
    assertThat(facts.get("simulated")).hasSize(39);
    assertThat(facts.at("/simulated/0").asDouble()).isCloseTo(50 * 0.02 / 0.32, within(1e-9));
  }

  @Test
  void aCheckOfAnyStudyCanBeOneObject() throws IOException {
    JsonNode facts =
        forerun("check", SAMPLES.resolve("t-cell/study.yaml").toString(), "--json").json();
    assertThat(facts.get("study").asText()).isEqualTo("tail");
    assertThat(facts.get("description")).isNotEmpty();
  }

  @Test
  void whatTheTablesStateCannotBeGivenAgain() {
    Outcome twice = forerun("check", STUDY, "--json", "--set", "noise=normal(1)");
    assertThat(twice.code()).isEqualTo(2);
    assertThat(twice.out()).isEmpty();
    assertThat(twice.err()).contains("noise: cannot stand beside 'petab'");
    assertThat(forerun("run", SAMPLES.resolve("receptor/problem.yaml").toString()).err())
        .contains("this is a PEtab problem");
  }

  /** log10 of the level is normal(1, 0.5) a priori, and measured as 2 with the same width. */
  @Test
  void aLogScaleProblemGivesItsConjugatePosteriorAndEvidence() throws IOException {
    Files.copy(SAMPLES.resolve("receptor/problem.yaml"), folder.resolve("problem.yaml"));
    Files.writeString(folder.resolve("model.xml"), "<sbml level='3' version='2'><model/></sbml>");
    table("conditions", "conditionId", "c");
    table(
        "observables",
        "observableId observableFormula noiseFormula observableTransformation",
        "y level 0.5 log10");
    table("measurements", "observableId simulationConditionId time measurement", "y c inf 100");
    table(
        "parameters",
        "parameterId parameterScale lowerBound upperBound estimate objectivePriorType objectivePriorParameters",
        "level log10 1e-9 1e9 1 parameterScaleNormal 1;0.5");
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"), "study: infer\nseed: 1\npetab: problem.yaml\n");
    Outcome run = forerun("run", study.toString(), "--out", folder.resolve("run").toString());
    assertThat(run.code()).as(run.err()).isZero();
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("run/summary.json").toFile());
    // Four standard errors of a median of 1,000 independent draws with the sd 0.354.
    assertThat(Math.log10(summary.at("/posterior/level/median").asDouble()))
        .isCloseTo(1.5, within(0.056));
    double evidence = -1 - Math.log(Math.sqrt(Math.PI) * 100 * Math.log(10));
    assertThat(summary.get("log_evidence").asDouble()).isCloseTo(evidence, within(0.1));
  }

  private void table(String name, String header, String row) throws IOException {
    Files.writeString(
        folder.resolve(name + ".tsv"), (header + "\n" + row + "\n").replace(' ', '\t'));
  }

  private static Outcome forerun(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Cli.execute(new Console(InputStream.nullInputStream(), out, err, 0), args);
    return new Outcome(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }
}
