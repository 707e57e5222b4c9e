package dev.forerun.cli.internal.fidelity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import java.nio.file.Path;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fidelity-switching model as the cheap one in multifidelity ABC. */
class CheapModelTest {
  /** The posterior's sd is near 0.075, so 0.02 is about four standard errors at an ESS of 250. */
  @Test
  void reachesTheCostlyModelsPosteriorWithFewOfItsRuns(@TempDir Path directory) {
    Path study = CliRun.ROOT.resolve("samples/colony/infer.yaml");
    Path out = directory.resolve("out");
    CliRun run = CliRun.of("run", study, "--out", out, "--set", "scheduling=dynamic");
    assertThat(run.exitCode()).as(run.err()).isZero();

    JsonNode summary = CliRun.summary(out);
    SummaryStatistics reference = byRejection();
    assertThat(summary.at("/posterior/growth/mean").asDouble())
        .isCloseTo(reference.getMean(), within(0.02));
    assertThat(summary.at("/posterior/growth/sd").asDouble())
        .isCloseTo(reference.getStandardDeviation(), within(0.02));
    assertThat(summary.get("costly_simulations").asLong())
        .isPositive()
        .isLessThan(summary.get("simulations").asLong());
  }

  private static SummaryStatistics byRejection() {
    RandomStream random = RandomStream.of(6);
    SummaryStatistics accepted = new SummaryStatistics();
    while (accepted.getN() < 1000) {
      double growth = 1 + random.nextDouble();
      if (Math.abs(finalCells(growth, random) - 15_000) <= 2000) {
        accepted.addValue(growth);
      }
    }
    return accepted;
  }

  /** The colony again, without the kernel: spells end as a Poisson process of rate 1/3. */
  private static int finalCells(double growth, RandomStream random) {
    int cells = 3;
    double favour = 1;
    for (int generation = 0; generation <= 60 && cells > 0; generation++) {
      if (generation > 0 && random.nextDouble() > Math.exp(-1.0 / 3)) {
        favour = Math.exp(0.1 * random.nextGaussian());
      }
      double chance = Math.min(1, growth * favour / (1 + cells / 50_000.0) / 2);
      cells = 2 * (int) Distribution.binomial(cells, chance).sample(random);
    }
    return cells;
  }
}
