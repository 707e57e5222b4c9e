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
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SbmlInferenceTest {
  private static final Path SAMPLE =
      Path.of(System.getProperty("forerun.root"), "samples/lotka-volterra");

  @TempDir Path folder;

  /** Each of 20 predators survives with probability p = exp(-death), and p is uniform a priori. */
  @Test
  void exactMatchingOfPureDeathGivesTheConjugatePosterior() throws IOException {
    Files.copy(SAMPLE.resolve("model.xml"), folder.resolve("model.xml"));
    Files.writeString(folder.resolve("counts.csv"), "time,Predator\n1,8\n2,NA\n");
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            study: infer
            seed: 1
            model: {sbml: model.xml, method: ssa, parameters: {Prey: 0, Predator: 20}}
            priors:
              death: exponential(1)
            observed: counts.csv
            population: 2000
            thresholds: [0.5]
            scheduling: dynamic
            """);
    // The mean of -log p for p ~ beta(9, 13), within four standard errors (the sd is 0.27).
    double mean = IntStream.range(9, 22).mapToDouble(k -> 1.0 / k).sum();
    assertThat(posterior(study).at("/death/mean").asDouble()).isCloseTo(mean, within(0.024));
  }

  @Test
  @Tag("long")
  void theSampleRecoversTheRatesThatMadeItsData() throws IOException {
    JsonNode posterior = posterior(SAMPLE.resolve("study.yaml"));
    Map.of("birth", 1.0, "predation", 0.005, "death", 0.6)
        .forEach(
            (name, truth) -> {
              JsonNode found = posterior.get(name);
              assertThat(truth)
                  .isBetween(found.get("q025").asDouble(), found.get("q975").asDouble());
              assertThat(found.get("sd").asDouble()).isLessThan(0.3 * truth);
            });
  }

  private JsonNode posterior(Path study) throws IOException {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Path out = folder.resolve("run");
    Console console = new Console(InputStream.nullInputStream(), said, said, 0);
    int exitCode = Cli.execute(console, "run", study.toString(), "--out", out.toString());
    assertThat(exitCode).as(said.toString(StandardCharsets.UTF_8)).isZero();
    return new ObjectMapper().readTree(out.resolve("summary.json").toFile()).get("posterior");
  }
}
