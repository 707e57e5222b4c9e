package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.adapters.internal.table.Table;
import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ordinary studies that give a wrong posterior wherever values meet by position. */
class MatchingCasesTest {
  private static final Path CASES =
      CliRun.ROOT.resolve("cli/src/test/resources/dev/forerun/cli/internal/infer/cases");
  private static final String DYNAMIC = "scheduling=dynamic";

  @TempDir Path folder;
  private Runs runs;

  @BeforeEach
  void start() {
    runs = new Runs(folder);
  }

  private static Path study(String name) {
    return CASES.resolve(name).resolve("study.yaml");
  }

  @Test
  void skippedDaysGiveWhatDaysMarkedMissingGive() {
    Path skipped = runs.run(study("skipped-days"));
    Path marked = runs.run(study("skipped-days"), "observed=every-other-day-NA.csv");
    assertThat(Runs.figure(skipped, "/posterior/beta/mean")).isCloseTo(1.87, within(0.1));
    assertThat(Runs.posterior(skipped)).isEqualTo(Runs.posterior(marked));
  }

  @Test
  void aReplyInTheShapeOfTheTableIsReadByRow() {
    assumeTrue(Runs.hasPython(), "python3 is not installed");
    Path run = runs.run(study("rows-and-columns"), DYNAMIC, "population=100");
    assertThat(Runs.figure(run, "/posterior/k/mean")).isCloseTo(0.3, within(0.015));
    assertThat(Runs.succeed(CliRun.of("check", study("rows-and-columns"))).out())
        .containsPattern("recovered +3 +59.3 +\\S+ +list 3, value 2");
  }

  /** The precisions 100 and 1 give a mean of 208/101 and a deviation of 101^-0.5. */
  @Test
  void noiseWidthsFollowTheTableOrGoByName() {
    Path listed = runs.run(study("noise-widths"), DYNAMIC);
    assertThat(Runs.figure(listed, "/posterior/k/mean")).isCloseTo(2.059, within(0.03));
    assertThat(Runs.figure(listed, "/posterior/k/sd")).isCloseTo(0.0995, within(0.02));
    Path named =
        runs.run(study("noise-widths"), DYNAMIC, "noise={fox: normal(1), PREY: 'normal(0, 0.1)'}");
    assertThat(Runs.posterior(named)).isEqualTo(Runs.posterior(listed));
  }

  @Test
  void pooledExperimentsAreRefusedUntilTheyHaveConditions() {
    Path study = study("pooled-experiments");
    Runs.refused(runs.attempt(runs.next(), study), 2, "'experiment'", "conditions");
    Path run =
        runs.run(
            study,
            DYNAMIC,
            "conditions={1: {A: 1}, 2: {A: 2}, 3: {A: 4}}",
            "observed={table: data.csv, condition: experiment}");
    assertThat(Runs.figure(run, "/posterior/k/mean")).isCloseTo(0.5, within(0.004));

    Runs.succeed(CliRun.of("predict", run, "--set=conditions.big.A=100", "--set=times=[3]"));
    assertThat(predicted(run, "A_big_3")).isCloseTo(100 * Math.exp(-1.5), within(0.3));
    assertThat(predicted(run, "A_big_1")).isCloseTo(100 * Math.exp(-0.5), within(0.3));
    assertThat(predicted(run, "A_2_3")).isCloseTo(2 * Math.exp(-1.5), within(0.015));
  }

  /** The noise of 0.05 leaves the mean of 1,000 draws an error of 0.0016. */
  @Test
  void anEmptyRowIsATimeToForecast() throws IOException {
    Path run = runs.run(study("forecast-row"), DYNAMIC);
    assertThat(Runs.succeed(CliRun.of("predict", run)).out()).contains("A_8");
    assertThat(predicted(run, "A_8")).isCloseTo(0.019, within(0.007));

    Runs.succeed(CliRun.of("predict", run, "--set", "model.parameters.A=100"));
    assertThat(predicted(run, "A_1")).isCloseTo(60.5, within(1.0));
    Runs.succeed(
        CliRun.of(
            "predict", run, "--set", "observed=" + runs.write("later.csv", "time,A\n0,\n3,\n")));
    assertThat(predicted(run, "A_0")).isCloseTo(1, within(0.007));
    Runs.refused(CliRun.of("predict", run, "--set", "priors.k=normal(0,1)"), 2, "a new run");
  }

  /** For a > b, a - b is half-normal with a scale of 0.1 sqrt 2, whose mean is 0.113. */
  @Test
  @Tag("long")
  void constraintsHoldAfterTheAdjustmentAndLeaveModelChoiceFair() {
    assumeTrue(Runs.hasPython(), "python3 is not installed");
    Path study = study("ordered-parameters");
    Path run =
        runs.run(
            study,
            DYNAMIC,
            "constraints=[a > b]",
            "adjust=true",
            "population=500",
            "stop.generations=4");
    Table table = Table.read(run.resolve("posterior.csv"));
    double gap = 0;
    for (int row = 0; row < table.rows(); row++) {
      assertThat(table.number(row, 0)).isGreaterThan(table.number(row, 1));
      gap += (table.number(row, 0) - table.number(row, 1)) * table.number(row, 2);
    }
    assertThat(gap).isCloseTo(0.113, within(0.02));
    assertThat(Runs.figure(run, "/failed_simulations")).isZero();

    Path choice =
        runs.run(
            study.resolveSibling("choice.yaml"), DYNAMIC, "models.rejecting.constraints=[a > b]");
    assertThat(Runs.figure(choice, "/model_probabilities/rejecting")).isCloseTo(0.5, within(0.06));
    Runs.refused(
        runs.attempt(runs.next(), study, "constraints=[a > b + 1]"), 2, "none of", "a > b + 1");
  }

  private static double predicted(Path run, String heading) {
    Table table = Table.read(run.resolve("predictive.csv"));
    return Arrays.stream(table.numbersOrNaN(table.column(heading))).average().orElseThrow();
  }
}
