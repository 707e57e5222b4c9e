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
  void anUnfinishedInferenceAndAForeignParameterAreNamed() {
    studies.write("fit/posterior.csv", "growth,sigma,weight,distance\n0.5,1,0.5,1\n0.6,1,0.5,1\n");
    studies.write("fit/summary.json", "{\"stopped_by\": null}");
    String model = sbml("divisions: division, deaths: [death, killing], until: 1");

    assertThat(studies.refusal(model + "posterior: fit")).contains("no 'sigma'");
    assertThat(
            studies.run(model + "posterior: {run: fit, draws: 4, parameters: growth}").toString())
        .contains("has not finished", "effective size of only 2");
  }

  /** The counts were made with growth 0.6 and kill 0.8. */
  @Test
  @Tag("long")
  void fromDataToRisk(@TempDir Path out) {
    Path fit = out.resolve("fit");
    assertThat(CliRun.of("run", SAMPLE.resolve("infer.yaml"), "--out", fit).exitCode()).isZero();
    CliRun run =
        CliRun.of(
            "run",
            SAMPLE.resolve("study.yaml"),
            "--set",
            "posterior.run=" + fit,
            "--out",
            out.resolve("risk"));
    assertThat(run.exitCode()).as(run.err()).isZero();

    double truth =
        probability(
            studies.run(
                "mutation_probability: 1e-6\nrelative_death_rate: 0.2\nreplicates: 0\ntrajectories: 200\n"
                    + sbml("divisions: division, deaths: [death, killing], until: 14")
                        .replace(RARE, "")));
    JsonNode interval = CliRun.summary(out.resolve("risk")).at("/risk/credible_interval");
    assertThat(truth)
        .isBetween(interval.get("q025").doubleValue(), interval.get("q975").doubleValue());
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
