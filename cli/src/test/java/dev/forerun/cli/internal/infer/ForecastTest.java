package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code forerun predict --set} says of a change that does less than it seems to. */
class ForecastTest {
  @TempDir Path folder;
  private Runs runs;

  @BeforeEach
  void start() {
    runs = new Runs(folder);
  }

  private Path fit(String keys) throws IOException {
    String common = "study: infer\nseed: 1\npriors: {k: 'uniform(1, 2)'}\npopulation: 20\n";
    return runs.run(runs.write("study.yaml", common + "stop: {generations: 1}\n" + keys));
  }

  private Path twoDoses() throws IOException {
    runs.write("d.csv", "arm,hour,y\nlow,2,2\nhigh,2,6\n");
    return fit(
        """
        model: {formula: {y: dose * t + 0 * k}}
        observed: {table: d.csv, condition: arm}
        conditions: {low: {dose: 1}, high: {dose: 3}}
        """);
  }

  private static CliRun predict(Path run, String... changes) {
    List<Object> words = new ArrayList<>(List.of("predict", run, "--draws=10"));
    Arrays.stream(changes).forEach(change -> words.add("--set=" + change));
    return Runs.succeed(CliRun.of(words.toArray()));
  }

  @Test
  void aFixedValueThatEveryConditionReplacesIsWarnedOf() throws IOException {
    Path run = twoDoses();

    assertThat(predict(run, "model.parameters.dose=5").err())
        .contains("the fixed value of dose has no effect", "conditions.low.dose");
    CliRun used = predict(run, "model.parameters.dose=5", "conditions.high.dose=2*dose");
    assertThat(used.err()).doesNotContain("no effect");
    assertThat(used.out())
        .containsPattern("output +condition +hour +observed")
        .containsPattern("y +high +2 +6 +20 +20 +20");
  }

  @Test
  void aTimeThatTheModelDoesNotReachIsWarnedOf() throws IOException {
    runs.write("d.csv", "time,y\n1,10\n2,20\n");
    Path run =
        fit("observed: d.csv\nmodel: {class: " + ObservedDataTest.Stepping.class.getName() + "}");

    assertThat(predict(run, "times=[1.5]").err()).doesNotContain("no forecast");
    assertThat(predict(run, "times=[1.5,3]").err()).contains("no value for y_3, so");
  }

  @Test
  @Tag("long")
  void aPetabFitForecastsTheRowsOfAnotherProblem() throws IOException {
    Path sample = Runs.sample("receptor").getParent();
    try (var files = Files.list(sample)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    var rows = Files.readAllLines(sample.resolve("measurements.tsv"));
    runs.write(
        "plan.tsv", rows.get(0) + "\n" + rows.get(1) + "\n" + rows.get(rows.size() - 1) + "\n");
    runs.write(
        "plan.yaml",
        Files.readString(sample.resolve("problem.yaml")).replace("measurements.tsv", "plan.tsv"));
    Path study = folder.resolve("study.yaml");
    Runs.refused(
        runs.attempt(runs.next(), study, "method=abc", "thresholds=[1e12]"), 2, "has no use");
    Path run = runs.run(study, "method=abc", "population=30", "temperatures=[1e12]");

    assertThat(run.resolve("report.json"))
        .content()
        .contains("low, steady state")
        .doesNotContain("place in the data");
    predict(run, "petab=plan.yaml");

    // Six parameters, the weight, and the plan's two rows.
    assertThat(Files.readAllLines(run.resolve("predictive.csv")).get(0).split(",", -1)).hasSize(9);
  }
}
