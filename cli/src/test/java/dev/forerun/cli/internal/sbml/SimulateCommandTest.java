package dev.forerun.cli.internal.sbml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.cli.internal.Cli;
import dev.forerun.cli.internal.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final Path MODEL =
      Path.of(System.getProperty("forerun.root"), "samples/lotka-volterra/model.xml");

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void printsTheSelectedIdsFromTheFirstTimeOn() {
    assertThat(simulate("--from 1 --until 2 --steps 2 --select Prey,birth --set predation=0"))
        .isZero();
    assertThat(lines()).hasSize(4).startsWith("time,Prey,birth");
    assertThat(row(2)).containsExactly(new double[] {1.5, 50 * Math.exp(1.5), 1}, within(1e-6));
    assertThat(err.toString(UTF_8)).isEmpty();
  }

  @Test
  void replicatesGiveTheMomentsOfPureDeath() {
    String options = "--until 1 --steps 1 --method ssa --replicates 4000 --seed 1 --set Prey=0";
    assertThat(simulate(options)).isZero();
    List<String> first = lines();
    assertThat(first).startsWith("time,Prey-mean,Prey-sd,Predator-mean,Predator-sd", "0,0,0,100,0");
    double alive = Math.exp(-0.6);
    // Four standard errors of the mean, which is more than five of the sd.
    assertThat(row(2))
        .containsExactly(
            new double[] {1, 0, 0, 100 * alive, Math.sqrt(100 * alive * (1 - alive))},
            within(0.32));
    simulate(options);
    assertThat(lines()).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--until 1 --steps 0 | 2 | --steps is out of range",
        "--until NaN --steps 1 | 2 | --until is out of range",
        "--until 1 --steps 1e9 | 2 | cells",
        "--until 1 --steps 1 --select prey | 2 | did you mean 'Prey'?",
        "--until 1 --steps 1 --amounts Prey --concentrations Prey | 2 | keep one",
        "--until 99 --steps 1 --method ssa --set predation=0 --max-steps 1e4 | 1 | limit of 10000 steps"
      })
  void aFailurePrintsNoTable(String options, int exitCode, String message) {
    assertThat(simulate(options)).isEqualTo(exitCode);
    assertThat(err.toString(UTF_8)).contains(message);
    assertThat(lines()).isEmpty();
  }

  private int simulate(String options) {
    out.reset();
    Stream<String> words =
        Stream.concat(Stream.of("simulate", MODEL.toString()), Stream.of(options.split(" ", -1)));
    return Cli.execute(
        new Console(InputStream.nullInputStream(), out, err, 0), words.toArray(String[]::new));
  }

  private List<String> lines() {
    return out.toString(UTF_8).lines().toList();
  }

  private double[] row(int line) {
    return Stream.of(lines().get(line).split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
