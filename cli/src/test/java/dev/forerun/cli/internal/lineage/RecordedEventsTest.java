package dev.forerun.cli.internal.lineage;

import static dev.forerun.cli.internal.lineage.Studies.probability;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.Cli;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.terminal.Console;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class RecordedEventsTest {
  private static final String MUTATION = "mutation_probability: 0.01\nreplicates: 1000\n";
  private static final String FILE = "events: a.csv\ninitial_population: 2\n" + MUTATION;
  private static final String PIPE = FILE.replace("a.csv", "'-'");
  private static final String HEADER = "time,divisions,deaths\n";

  private Studies studies;

  @BeforeEach
  void makeDirectory(@TempDir Path directory) {
    studies = new Studies(directory);
  }

  @Test
  void theReferenceTrajectoryGivesItsValuesInEveryFile() {
    Path events = CliRun.ROOT.resolve("core/src/test/resources/lineage/granuloma-events.csv.gz");

    JsonNode summary =
        studies.run(
            "events: '%s'\ninitial_population: 10\nmutation_probability: 2e-12\ntiming: true"
                .formatted(events));

    double error = summary.at("/medium_fidelity/standard_error").doubleValue();
    assertThat(probability(summary)).isCloseTo(1.1343456792e-08, withinPercentage(1e-4));
    assertThat(error).isLessThan(0.05 * probability(summary));
    assertThat(summary.at("/medium_fidelity/probability_any").doubleValue())
        .isCloseTo(probability(summary), within(4 * error));
    assertThat(studies.column("distribution.csv", "probability")[1])
        .isCloseTo(2.9402328586e-09, withinPercentage(1e-4));
    assertThat(studies.column("timeline.csv", "low_fidelity_probability_any"))
        .hasSize(201)
        .endsWith(probability(summary));
    int day30 = Arrays.binarySearch(studies.column("timing.csv", "time"), 30);
    assertThat(studies.column("timing.csv", "probability_any")[day30])
        .isCloseTo(2.6174542937e-03, withinPercentage(1e-4));
    assertThat(summary.get("warnings")).isEmpty();
    assertThat(studies.out().resolve("report.html")).content().contains("Mutant periods");
  }

  /** Two divisions and a death; a lone mutant among four cells survives with chance 3/4. */
  @Test
  void aTableALogAndStandardInputAgree() {
    String table = HEADER + "1,1,0\n2,1,1\n";
    double one = 0.99 * 0.01 + 0.01 * (2.0 / 3) * 0.99;
    studies.write("a.csv", table);
    JsonNode fromTable = studies.run(FILE);
    studies.write("a.csv", "Event;Time\r\nDivision;1,0\r\nbirth;2,0\r\ndeath;2,0");

    assertThat(probability(fromTable)).isCloseTo(1 - 0.99 * 0.99 - one / 4, within(1e-15));
    for (JsonNode other : new JsonNode[] {studies.run(FILE), studies.run(PIPE, table)}) {
      assertThat(other.get("low_fidelity")).isEqualTo(fromTable.get("low_fidelity"));
      assertThat(other.get("medium_fidelity")).isEqualTo(fromTable.get("medium_fidelity"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,0,4 | death in an empty population",
        "0.5,1,0 | time runs backwards",
        "2,-1,0 | negative",
        "2,1.5,0 | whole number",
        "2,,0 | divisions"
      })
  void aBadRowIsRefusedWithItsLine(String row, String cause) {
    studies.write("a.csv", HEADER + "1,1,0\n" + row + "\n3,0,0\n");

    assertThat(studies.refusal(FILE)).contains("a.csv, line 3", cause);
    assertThat(studies.out()).doesNotExist();
  }

  @Test
  void aBadRowInAStreamKeepsWhatCameBefore() {
    CliRun run = studies.attempt(PIPE, HEADER + "1,1,0\n2,0,9\n");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("standard input, line 3");
    assertThat(CliRun.summary(studies.out()).get("stopped_by").asText()).isEqualTo("bad-input");
    assertThat(probability(CliRun.summary(studies.out()))).isEqualTo(0.01);
  }

  @Test
  void wrongKeysAreRefusedByName() {
    assertThat(studies.refusal(FILE.replace("0.01", "1.5")))
        .contains("line 5", "mutation_probability");
    assertThat(studies.refusal(FILE + "trajectories: 3")).contains("goes with 'model'");
    assertThat(studies.refusal(FILE + "sweep: {replicates: 3}")).contains("nothing to vary");
    assertThat(studies.refusal(FILE)).contains("a.csv");
  }

  /** The mean is u N (1/3 + ... + 1/N), most of it from clones that 1,000 replicates miss. */
  @Test
  void replicatesThatMissTheLargestClonesSaySo() {
    JsonNode summary = studies.run(PIPE.replace("0.01", "1e-12"), HEADER + "1,999999998,0\n");

    double mean = 1e-3 * (Math.log(1e9) + 0.5772157 - 1.5);
    assertThat(summary.at("/low_fidelity/expected_mutants").doubleValue())
        .isCloseTo(mean, withinPercentage(1e-3));
    assertThat(summary.get("warnings").toString()).contains("missed rare large clones");
  }

  @Test
  void aSampleWithNoMutantLeftDoesNotClaimThatNoneIsExpected() {
    JsonNode summary = studies.run(PIPE + "relative_death_rate: 1e6", HEADER + "1,1,1\n");

    assertThat(summary.at("/medium_fidelity/expected_mutants").doubleValue()).isZero();
    assertThat(summary.at("/medium_fidelity/expected_mutants_error").doubleValue())
        .isGreaterThan(summary.at("/low_fidelity/expected_mutants").doubleValue());
  }

  /** One division and three give u and 3 u, whose squares no double can hold. */
  @Test
  void errorsSurviveTheSmallestProbabilities() {
    studies.write("runs/1.csv", HEADER + "1,1,0\n");
    studies.write("runs/2.csv", HEADER + "1,3,0\n");

    JsonNode summary = studies.run(FILE.replace("a.csv", "runs/*.csv").replace("0.01", "1e-200"));

    double error = summary.at("/medium_fidelity/standard_error").doubleValue();
    assertThat(error).isBetween(1e-204, 1e-202);
    assertThat(studies.column("timeline.csv", "medium_fidelity_standard_error")).endsWith(error);
    assertThat(summary.at("/over_trajectories/probability_any/sd").doubleValue())
        .isCloseTo(Math.sqrt(2) * 1e-200, withinPercentage(1e-9));
    assertThat(summary.at("/over_trajectories/probability_any/standard_error").doubleValue())
        .isCloseTo(1e-200, withinPercentage(1e-9));
  }

  @Test
  void extinctionIsAnOrdinaryResult() {
    JsonNode summary = studies.run(PIPE + "timing: true", HEADER + "1,5,0\n2,0,7\n3,0,0\n");

    assertThat(probability(summary)).isZero();
    assertThat(summary.get("extinct_trajectories").intValue()).isEqualTo(1);
    assertThat(summary.get("warnings")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"time,divisions,deaths/1,1,0/2,1", "time,event/1,division/2,divi"})
  void aCutOffStreamKeepsItsResultsAndSaysSo(String lines) {
    JsonNode summary = studies.run(PIPE, lines.replace('/', '\n'));

    assertThat(probability(summary)).isEqualTo(0.01);
    assertThat(summary.get("stopped_by").asText()).isEqualTo("cut-off");
    assertThat(summary.get("warnings").toString()).contains("cut off", "line 3");
  }

  @Test
  void aGrowingFileIsAnalysedWhileItIsWritten() throws Exception {
    Path events = studies.write("a.csv", HEADER + "1,1,0\n");
    Path study = studies.study(FILE + "follow: 1h");
    Console console = console(new PipedInputStream());
    CompletableFuture<Integer> exit = start(console, study);

    awaitEvents(1);
    Files.writeString(events, "2,2,0\n", APPEND);
    awaitEvents(3);
    console.stop().request();

    assertThat(exit.get()).isZero();
    assertThat(probability(CliRun.summary(studies.out())))
        .isCloseTo(1 - Math.pow(0.99, 3), within(1e-15));
  }

  @Test
  void aStoppedRunDoesNotWaitForStandardInput() throws Exception {
    try (PipedOutputStream simulator = new PipedOutputStream()) {
      Console console = console(new PipedInputStream(simulator));
      simulator.write((HEADER + "1,1,0\n").getBytes(UTF_8));
      CompletableFuture<Integer> exit = start(console, studies.study(PIPE));

      awaitEvents(1);
      console.stop().request();

      assertThat(exit.get()).isZero();
      assertThat(CliRun.summary(studies.out()).get("stopped_by").asText()).isEqualTo("interrupt");
    }
  }

  private static Console console(PipedInputStream in) {
    return new Console(in, OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), 0);
  }

  private CompletableFuture<Integer> start(Console console, Path study) {
    return CompletableFuture.supplyAsync(
        () -> Cli.execute(console, "run", study.toString(), "--out", studies.out().toString()));
  }

  private void awaitEvents(int events) throws InterruptedException {
    while (!Files.exists(studies.out().resolve("summary.json"))
        || CliRun.summary(studies.out()).get("events").intValue() < events) {
      Thread.sleep(50);
    }
  }

  /** In pure growth P(any) is 1 - (1 - u)^divisions, whatever the fitness. */
  @Test
  void aGlobIsAveragedAndSwept() {
    studies.write("runs/1.csv", HEADER + "1,1,0\n");
    studies.write("runs/2.csv", HEADER + "1,1,0\n5,2,0\n");
    double[] each = {0.01, 1 - Math.pow(0.99, 3)};

    JsonNode summary =
        studies.run(
            FILE.replace("a.csv", "runs/*.csv")
                + "sweep: {mutation_probability: [0.001, 0.01, 0.1], relative_fitness: [1, 2]}");

    JsonNode spread = summary.at("/over_trajectories/probability_any");
    assertThat(probability(summary)).isCloseTo((each[0] + each[1]) / 2, within(1e-15));
    assertThat(spread.get("standard_error").doubleValue())
        .isCloseTo((each[1] - each[0]) / 2, within(1e-15));
    assertThat(studies.column("trajectories.csv", "probability_any"))
        .containsExactly(each, within(1e-15));
    assertThat(studies.column("sweep.csv", "probability_any")[5])
        .isCloseTo((0.1 + 0.271) / 2, within(1e-15));
    JsonNode correlations = summary.at("/partial_correlations/probability_any");
    assertThat(correlations.at("/mutation_probability/rank").doubleValue())
        .isCloseTo(1, within(1e-9));
    assertThat(correlations.at("/relative_fitness/rank").isNull()).isTrue();
  }

  @Test
  void tracksFollowTheStatedPolicy() {
    studies.write(
        "tracks.txt",
        """
        1 0 3 0
        2 0 1 0
        3 0 4 0
        4 4 9 1
        5 4 9 1
        6 4 9 1
        7 3 9 2
        8 6 9 0
        """);
    String keys = "tracks: tracks.txt\n" + MUTATION;

    JsonNode usual = studies.run(keys);
    JsonNode kept = studies.run(keys + "lost_tracks: alive\nlate_tracks: founder");

    assertThat(usual.get("events").intValue()).isEqualTo(3);
    assertThat(usual.get("final_population").intValue()).isEqualTo(4);
    assertThat(usual.get("warnings")).hasSize(2);
    assertThat(kept.get("final_population").intValue()).isEqualTo(6);
    assertThat(probability(kept)).isCloseTo(1 - 0.99 * 0.99, within(1e-15));
    studies.write("tracks.txt", "1 0 3 0\n2 4 9 7\n");
    assertThat(studies.refusal(keys)).contains("line 2", "no track 7");
  }

  /** The file has 104 parents with two children and 2 with three, and 37 lost tracks. */
  @Test
  void readsARealTrackTable() {
    Path file = CliRun.ROOT.resolve("../shared/data/lineages/Fluo-N2DL-HeLa_01_res_track.txt");
    assumeTrue(Files.exists(file), "the HeLa track table is not here");

    JsonNode summary = studies.run("tracks: '" + file + "'\nlate_tracks: founder\n" + MUTATION);

    assertThat(summary.get("events").intValue()).isEqualTo(104 + 2 * 2 + 37);
    assertThat(summary.get("final_population").intValue()).isEqualTo(136);
  }

  @Test
  void aClassCanReplaceMutation() {
    JsonNode summary =
        studies.run(
            "events: '-'\ninitial_population: 1000\n"
                + "rare_event: {class: dev.forerun.samples.lineage.Persistence}",
            HEADER + "1,1,0\n");

    assertThat(probability(summary)).isCloseTo(5e-7, withinPercentage(1e-9));
  }

  @Test
  void theTemplateRunsAsItIs(@TempDir Path directory) {
    assertThat(CliRun.of("init", "lineage", directory).exitCode()).isZero();
    Path study = directory.resolve("study.yaml");

    assertThat(CliRun.of("check", study).out()).contains("from 10 cells", "50,000 replicates");
    assertThat(CliRun.of("run", study, "--out", directory.resolve("out")).out())
        .contains("probability of at least one mutant at time 40");
  }
}
