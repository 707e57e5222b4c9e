package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.cli.internal.CliRun;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a table is written, and for each kind of model, the posterior has the same bytes. */
class TableOrderTest {
  private static final String PYTHON =
      """
      import json, math, random, sys

      def simulate(parameters, seed, times):
          r = random.Random(seed)
          ill = [parameters["start"] * math.exp(-parameters["k"] * t) for t in times]
          return {"well": [parameters["start"] - x for x in ill], "ill": [x + r.gauss(0, 1) for x in ill]}

      if __name__ == "__main__" and len(sys.argv) == 1:
          for line in sys.stdin:
              q = json.loads(line)
              print(json.dumps({"outputs": simulate(q["parameters"], q["seed"], q["times"])}), flush=True)
      """;
  private static final String AWK =
      "BEGIN { print \"t,well,ill\"; for (t = 0; t <= 8; t++) print t \",\" s - s * exp(-k * t) \",\" s * exp(-k * t) }";

  /** Rows of condition, time, ill and well: uneven times, a replicate and a gap. */
  private static final String[][] ROWS = {
    {"low", "1", "61.3", "38.9"}, {"low", "2", "36.1", "63.7"}, {"low", "2", "37.4", "62.1"},
    {"low", "5", "8.7", "NA"}, {"high", "1", "120.6", "79.2"}, {"high", "3", "44.9", "155.1"},
    {"high", "8", "3.3", "196.6"}
  };

  @TempDir Path folder;

  /** The same decay, as a class. */
  public static final class Decay implements NamedModel {
    @Override
    public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random) {
      double start = parameters.get("start");
      double[] ill =
          Arrays.stream(times).map(t -> start * Math.exp(-parameters.get("k") * t)).toArray();
      return ModelOutputs.of("well", Arrays.stream(ill).map(x -> start - x).toArray())
          .and("ill", Arrays.stream(ill).map(x -> x + random.nextGaussian()).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"formula", "class", "sbml", "builtin"})
  void inProcess(String kind) throws IOException {
    sameBytes(kind);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"command", "python", "run"})
  void asAProgram(String kind) throws IOException {
    assumeTrue(Runs.hasPython(), "python3 is not installed");
    sameBytes(kind);
  }

  private void sameBytes(String kind) throws IOException {
    Runs runs = new Runs(folder);
    runs.write("model.py", PYTHON);
    runs.write("model.awk", AWK);
    runs.write(
        "model.xml",
        Files.readString(
                CliRun.ROOT.resolve(
                    "cli/src/test/resources/dev/forerun/cli/internal/infer/cases/forecast-row/model.xml"))
            .replace("\"A\"", "\"ill\"")
            .replace(">A<", ">ill<")
            .replace("\"B\"", "\"well\""));
    String model =
        switch (kind) {
          case "formula" -> "formula: {well: start * (1 - exp(-k * t)), ill: start * exp(-k * t)}";
          case "class" -> "class: " + Decay.class.getName();
          case "sbml" -> "sbml: model.xml, noise: 1";
          case "builtin" -> "builtin: stochastic-sir, parameters: {gamma: 0.5}";
          case "command" -> "command: [python3, model.py]";
          case "python" -> "python: model.py";
          default ->
              "run: [awk, -v, 'k={{k}}', -v, 's={{start}}', -f, model.awk], templates: [model.awk], outputs: stdout";
        };
    boolean builtin = kind.equals("builtin");
    Path study =
        runs.write(
            "study.yaml",
            """
            study: infer
            seed: 4
            model: {%s}
            priors: {%s: "uniform(0, 2)"}
            conditions: {low: {START: 100}, high: {START: 200}}
            observed: {table: data.csv, condition: experiment}
            population: 20
            stop: {generations: 2}
            scheduling: dynamic
            """
                .formatted(model, builtin ? "beta" : "k")
                .replace("START", builtin ? "people" : kind.equals("sbml") ? "ill" : "start"));
    List<String> outputs = builtin ? List.of("ill") : List.of("ill", "well");
    runs.write("data.csv", table(outputs, false, null));
    Path first = runs.run(study);
    if (!builtin) {
      assertThat(Runs.figure(first, "/posterior/k/median")).isCloseTo(0.5, within(0.25));
    }
    for (int seed = 0; seed < (kind.equals("run") ? 2 : 3); seed++) {
      String table = table(outputs, seed > 0, new Random(kind.length() * 10L + seed));
      runs.write("data.csv", table);
      assertThat(Runs.posterior(runs.run(study))).as(table).isEqualTo(Runs.posterior(first));
    }
  }

  /** With a generator, rows and columns are shuffled and every word gets a case of its own. */
  private static String table(List<String> outputs, boolean isLong, @Nullable Random random) {
    List<String> header = new ArrayList<>(List.of("experiment", "day"));
    header.addAll(isLong ? List.of("name", "value") : outputs);
    List<List<String>> rows = new ArrayList<>();
    for (String[] row : ROWS) {
      for (int i = 0; isLong && i < outputs.size(); i++) {
        if (!row[2 + i].equals("NA")) {
          rows.add(List.of(row[0], row[1], outputs.get(i), row[2 + i]));
        }
      }
      if (!isLong) {
        rows.add(List.of(row).subList(0, header.size()));
      }
    }
    List<Integer> columns = new ArrayList<>(IntStream.range(0, header.size()).boxed().toList());
    if (random != null) {
      Collections.shuffle(rows, random);
      Collections.shuffle(columns, random);
    }
    rows.add(0, header);
    return rows.stream()
        .map(
            row ->
                columns.stream()
                    .map(row::get)
                    .map(
                        cell ->
                            random != null && random.nextBoolean()
                                ? cell.toUpperCase(Locale.ROOT)
                                : cell)
                    .collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }
}
