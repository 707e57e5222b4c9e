package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.StoredPosterior;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.samples.infer.StochasticSir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelTailRunTest {
  @TempDir Path directory;

  @Test
  void theBeamGivesOneTableOnAnyWorkersAndAfterAResume() throws IOException {
    List<String> tables = new ArrayList<>();
    for (int workers : new int[] {1, 3}) {
      Path out = directory.resolve("out" + workers);
      Runs.succeed(
          CliRun.of(
              "run",
              Runs.sample("beam"),
              "--out",
              out,
              "--workers",
              workers,
              "--set",
              "stop.simulations=4000"));
      tables.add(Files.readString(out.resolve("tail.csv")));
    }
    Runs.succeed(CliRun.of("resume", directory.resolve("out1")));
    assertThat(tables).containsOnly(Files.readString(directory.resolve("out1/tail.csv")));
    assertThat(Runs.figure(directory.resolve("out1"), "/thresholds/2/inputs/load/share"))
        .isGreaterThan(0.8);
    assertThat(directory.resolve("out1/report.json"))
        .content()
        .contains("= 0.6) = ", "= 0.8) = ", "= 1) = ");
  }

  @Test
  void anOutputThatTheModelLacksIsTheStudysFault() {
    Runs.refused(
        CliRun.of(
            "run", Runs.sample("beam"), "--out", directory.resolve("out"), "--set", "output=stres"),
        2,
        "did you mean 'stress'");
  }

  /** The tutorial, against plain sampling of the posterior's own rows. */
  @Test
  @Tag("long")
  void theWardsRiskAgreesWithPlainSampling() throws IOException {
    Path fit = directory.resolve("fit");
    Path out = directory.resolve("risk");
    Path exact = Runs.sample("influenza").resolveSibling("exact.yaml");
    assertThat(Runs.succeed(CliRun.of("run", exact, "--out", fit)).out()).contains("can be quoted");
    Runs.succeed(
        CliRun.of(
            "run",
            Runs.sample("influenza").resolveSibling("ward.yaml"),
            "--out",
            out,
            "--set",
            "posterior=" + fit,
            "--set",
            "stop.simulations=10000"));
    Population posterior = StoredPosterior.read(fit.resolve("posterior.csv")).table();
    double[] weights = posterior.rows().stream().mapToDouble(Population.Row::weight).toArray();
    RandomStream random = RandomStream.of(1);
    StochasticSir sir = new StochasticSir(763, 40, Integer.MAX_VALUE);
    double[] peaks =
        Arrays.stream(Resampling.systematic(weights, 20_000, 0.5))
            .mapToObj(
                row ->
                    sir.simulate(
                        new Parameters(posterior.parameters(), posterior.rows().get(row).values()),
                        random))
            .mapToDouble(ill -> Arrays.stream(ill).max().orElseThrow())
            .toArray();
    for (int i = 0; i < 2; i++) {
      double beds = Runs.figure(out, "/thresholds/" + i + "/threshold");
      double plain = Arrays.stream(peaks).filter(peak -> peak >= beds).count() / 2e4;
      // The posterior's own sampling error is the largest part.
      assertThat(Runs.figure(out, "/thresholds/" + i + "/probability"))
          .isCloseTo(plain, within(3 * Math.sqrt(plain / WeightedSample.ess(weights))));
    }
  }
}
