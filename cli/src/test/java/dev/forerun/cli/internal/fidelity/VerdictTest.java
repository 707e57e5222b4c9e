package dev.forerun.cli.internal.fidelity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import dev.forerun.core.fidelity.DiscreteTime;
import dev.forerun.core.fidelity.Experiment;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.MultiFidelity;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.core.model.Parameters;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model spends a set amount of the study's own clock, so the machine's load cannot matter. */
public class VerdictTest {
  /** Counts ten steps, at 1 ms each. The variant's cost and its step are parameters. */
  public static final class Counting implements Scenario {
    @Override
    public Map<String, Double> parameters() {
      return Map.of("low_millis", 0.2, "low_step", 2.0);
    }

    @Override
    public Experiment build(Parameters given) {
      MultiFidelity<Double> counter =
          MultiFidelity.of("high", new Counter(1, 1), c -> c.count, (c, n) -> c.count = n)
              .variant("low", () -> new Counter(given.get("low_millis"), given.get("low_step")))
              .build();
      return Experiment.of(counter, 9).measure("count", counter::state);
    }
  }

  private static final class Counter extends DiscreteTime {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final double millis;
    private final double by;
    double count;

    Counter(double millis, double by) {
      super("counter", 1);
      this.millis = millis;
      this.by = by;
    }

    @Override
    protected void step(Inputs inputs) {
      long end = THREADS.getCurrentThreadCpuTime() + (long) (1e6 * millis);
      while (THREADS.getCurrentThreadCpuTime() < end) {
        Thread.onSpinWait();
      }
      count += by;
    }
  }

  @TempDir Path directory;

  private CliRun run(String parameters) throws IOException {
    String study =
        """
        study: fidelity
        model: {class: %s}
        parameters: {%s}
        region: time < 5
        replicates: 20
        warm_up: 0
        """
            .formatted(Counting.class.getName(), parameters);
    Path file = Files.writeString(directory.resolve("study.yaml"), study);
    CliRun run = CliRun.of("run", file, "--out", directory.resolve("out"));
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "low_millis: 3 | Switching does not pay: it is slower than the all-high model.",
        "low_step: 1 | Switching does not pay: low alone is at least as fast, and as accurate."
      })
  void aStudyWhoseSwitchingDoesNotPaySaysSoFirst(String parameters, String verdict)
      throws IOException {
    CliRun run = run(parameters);

    assertThat(run.out()).startsWith(verdict);
    assertThat(run.err().lines().filter(line -> line.startsWith("warning")).findFirst())
        .hasValueSatisfying(line -> assertThat(line).contains(verdict));
    assertThat(CliRun.summary(directory.resolve("out")).at("/warnings/0").asText())
        .startsWith(verdict);
    assertThat(directory.resolve("out/report.html"))
        .content()
        .contains("\"answer\":[\"" + verdict, "\"warnings\":[\"" + verdict);
  }

  @Test
  void oneThatPaysBeginsWithItsSpeedUp() throws IOException {
    CliRun run = run("low_step: 2");

    assertThat(run.out()).startsWith("Switching fidelity runs");
    assertThat(run.err()).doesNotContain(" pay");
  }
}
