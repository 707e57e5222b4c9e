package dev.forerun.cli.internal.lineage;

import static dev.forerun.cli.internal.lineage.Studies.probability;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.PopulationModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatedEventsTest {
  private static final Path SAMPLE = CliRun.ROOT.resolve("samples/resistance");
  private static final String RARE = "mutation_probability: 1e-12\nreplicates: 0\n";
  private static final String GROWTH = RARE + "model: {class: " + Growth.class.getName() + "}\n";

  private Studies studies;

  /** About {@code size} divisions, so that P(any) is u times their number. */
  static final class Growth implements PopulationModel {
    @Override
    public long initialPopulation(Parameters parameters) {
      return 1;
    }

    @Override
    public void simulate(Parameters parameters, RandomStream random, EventSink events) {
      if (parameters.get("size") < 0) {
        throw new ArithmeticException("diverged");
      }
      events.events(1, (long) parameters.get("size") + random.nextInt(101) - 50, 0);
    }
  }

  @BeforeEach
  void makeDirectory(@TempDir Path directory) {
    studies = new Studies(directory);
  }

  private static String sbml(String keys) {
    return RARE + "model: {sbml: '%s', %s}\n".formatted(SAMPLE.resolve("model.xml"), keys);
  }

  /** With linear rates the expected mutants are u growth t N(t), for N(t) the mean population. */
  @Test
  void anSbmlModelGivesTheBranchingProcessMeans() {
    JsonNode summary =
        studies.run(
            sbml(
                    "divisions: division, deaths: [death, killing], until: 3, parameters: {growth: 0.7}")
                + "trajectories: 400");

    double cells = 20 * Math.exp((0.7 - 0.1) * 3);
    assertMean(summary.at("/over_trajectories/final_population"), cells);
    assertMean(summary.at("/over_trajectories/expected_mutants"), 1e-12 * 0.7 * 3 * cells);
    assertThat(summary.get("end_time").doubleValue()).isEqualTo(3);
  }

  private static void assertMean(JsonNode spread, double expected) {
    assertThat(spread.get("mean").doubleValue())
        .isCloseTo(expected, within(4 * spread.get("standard_error").doubleValue()));
  }

  @Test
  void reactionsThatDoNotAddUpAreRefused() {
    assertThat(studies.refusal(sbml("divisions: division, deaths: death, until: 3")))
        .contains("killing changes the population");
    assertThat(studies.refusal(sbml("divisions: divsion, until: 3"))).contains("division");
  }

  /** Sizes are uniform from 100 to 200 by weight; chance adds a deviation of 29. */
  @Test
  void theCredibleIntervalIsThatOfTheParameters() {
    studies.write(
        "fit/posterior.csv",
        IntStream.rangeClosed(100, 300)
            .mapToObj(size -> size + "," + (size <= 200 ? 1 / 101.0 : 0) + ",0.1\n")
            .collect(Collectors.joining("", "size,weight,distance\n", "")));

    JsonNode summary = studies.run(GROWTH + "posterior: {run: fit, draws: 202}\ntrajectories: 10");

    JsonNode risk = summary.get("risk");
    assertThat(risk.get("probability").doubleValue())
        .isCloseTo(probability(summary), withinPercentage(1e-9))
        .isCloseTo(150e-12, withinPercentage(2));
    assertThat(risk.get("parameter_sd").doubleValue()).isCloseTo(29.2e-12, withinPercentage(10));
    assertThat(risk.get("trajectory_sd").doubleValue()).isCloseTo(29.2e-12, withinPercentage(5));
    assertThat(risk.at("/credible_interval/q025").doubleValue())
        .isCloseTo(102.5e-12, within(1e-11));
    assertThat(risk.at("/credible_interval/q975").doubleValue())
        .isCloseTo(197.5e-12, within(1e-11));
    assertThat(risk.at("/single_trajectory_interval/q975").doubleValue()).isGreaterThan(215e-12);
    assertThat(studies.column("draws.csv", "size")).hasSize(202);
  }

  @Test
  void aModelChoiceNeedsItsModelNamed() {
    studies.write(
        "fit/posterior.csv", "model,size,other,weight,distance\na,100,NaN,0.2,1\nb,NaN,5,0.8,1\n");

    assertThat(studies.refusal(GROWTH + "posterior: fit")).contains("chose between models (a, b)");
    assertThat(probability(studies.run(GROWTH + "posterior: {run: fit, model: a, draws: 20}")))
        .isCloseTo(100e-12, withinPercentage(10));
  }

  @Test
  void aPosteriorThatCannotBeUsedIsRefused() {
    assertThat(studies.refusal(GROWTH + "posterior: fit")).contains("run the inference first");
    studies.write("fit/posterior.csv", "size,weight,distance\n100,1.5,1\n120,-0.5,1\n");
    assertThat(studies.refusal(GROWTH + "posterior: fit")).contains("line 3", "multifidelity");
  }

  @Test
  void aFailedTrajectoryFailsTheRun() {
    CliRun run = studies.attempt(GROWTH.replace("}", ", parameters: {size: -1}}"), "");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("trajectory 1 (size = -1.0)", "diverged");
  }

  @Test
  @Tag("long")
  void theGranulomaSampleDoesNotDependOnTheWorkers(@TempDir Path out) {
    Path study = CliRun.ROOT.resolve("samples/granuloma/study.yaml");
    for (int workers : new int[] {1, 3}) {
      Path own = out.resolve("with-" + workers);
      assertThat(CliRun.of("run", study, "--workers", workers, "--out", own).exitCode()).isZero();
    }

    for (String file : new String[] {"timeline.csv", "sweep.csv", "timing.csv", "paths.csv"}) {
      assertThat(out.resolve("with-1/" + file))
          .hasSameBinaryContentAs(out.resolve("with-3/" + file));
    }
  }
}
