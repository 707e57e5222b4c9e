package dev.forerun.adapters.internal.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** The cases of the SBML Test Suite and of the DSMTS that lie beside the project, if any do. */
class SuiteTest {
  private static final Path SUITE =
      Path.of(System.getProperty("forerun.root", ".."), "../shared/data/sbml-test-suite");

  @TestFactory
  Stream<DynamicTest> semanticCasesMatchWithinTheirTolerances() throws IOException {
    return cases("semantic").map(c -> DynamicTest.dynamicTest(c.name(), () -> checkSemantic(c)));
  }

  @TestFactory
  Stream<DynamicTest> stochasticCasesMatchWithTwoHundredRuns() throws IOException {
    return cases("stochastic")
        .map(c -> DynamicTest.dynamicTest(c.name(), () -> checkStochastic(c, 200)));
  }

  @Tag("long")
  @TestFactory
  Stream<DynamicTest> stochasticCasesMatchWithTenThousandRuns() throws IOException {
    return cases("stochastic")
        .map(c -> DynamicTest.dynamicTest(c.name(), () -> checkStochastic(c, 10_000)));
  }

  private static void checkSemantic(Case c) throws IOException {
    double[][] table = c.simulator(Method.ODE).table(new double[0], c.times(), RandomStream.of(1));
    for (int column = 0; column < c.list("variables").size(); column++) {
      String id = c.list("variables").get(column);
      double[] expected = c.expected(id);
      assertThat(expected).hasSameSizeAs(table);
      for (int row = 0; row < table.length; row++) {
        double allowed = c.number("absolute") + c.number("relative") * Math.abs(expected[row]);
        assertThat(table[row][column])
            .as("case %s: %s in row %d", c.name(), id, row)
            .isCloseTo(expected[row], within(Double.isFinite(allowed) ? allowed : 0));
      }
    }
  }

  /**
   * The suite's own tests: the mean within 3 standard errors and the variance within 5. A correct
   * simulator misses a few of the correlated time points, so 3 misses are allowed for each
   * variable. The variance test assumes normal counts; where their kurtosis is large it is scaled
   * by that.
   */
  private static void checkStochastic(Case c, int runs) throws IOException {
    SbmlSimulator simulator = c.simulator(Method.SSA);
    double[] times = c.times();
    double[][][] tables = new double[runs][][];
    Arrays.setAll(tables, run -> simulator.table(new double[0], times, RandomStream.of(1, 0, run)));
    for (int column = 0; column < c.list("variables").size(); column++) {
      String id = c.list("variables").get(column);
      double[] mean = c.expected(id + "-mean");
      double[] sd = c.expected(id + "-sd");
      int misses = 0;
      for (int row = 0; row < times.length; row++) {
        double[] moments = new double[5];
        for (double[][] table : tables) {
          double z = (table[row][column] - mean[row]) / (sd[row] > 0 ? sd[row] : 1e-9);
          moments[1] += z / runs;
          moments[2] += z * z / runs;
          moments[4] += z * z * z * z / runs;
        }
        double spread = (moments[2] - 1) * Math.sqrt(runs / Math.max(2, moments[4] - 1));
        boolean hit =
            Math.abs(moments[1]) * Math.sqrt(runs) < 3 && (sd[row] == 0 || Math.abs(spread) < 5);
        misses += hit ? 0 : 1;
      }
      assertThat(misses).as("case %s: misses of %s", c.name(), id).isLessThanOrEqualTo(3);
    }
  }

  private static Stream<Case> cases(String kind) throws IOException {
    assumeTrue(Files.isDirectory(SUITE), "the SBML Test Suite is not at " + SUITE);
    List<Case> cases = new ArrayList<>();
    for (Path folder : children(SUITE.resolve(kind))) {
      Map<String, String> settings = new HashMap<>();
      for (String line : Files.readAllLines(file(folder, "-settings.txt"))) {
        String[] pair = line.split(":", 2);
        settings.put(pair[0].strip(), pair[pair.length - 1].strip());
      }
      cases.add(new Case(folder, settings));
    }
    return cases.stream();
  }

  private static Path file(Path folder, String ending) throws IOException {
    return children(folder).stream()
        .filter(p -> p.toString().endsWith(ending))
        .findFirst()
        .orElseThrow();
  }

  private static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private record Case(Path folder, Map<String, String> settings) {
    String name() {
      return folder.getFileName().toString();
    }

    double number(String key) {
      return Double.parseDouble(settings.get(key));
    }

    List<String> list(String key) {
      return cells(settings.get(key));
    }

    double[] times() {
      return OutputTimes.evenly(
          number("start"), number("start") + number("duration"), (int) number("steps"));
    }

    SbmlSimulator simulator(Method method) throws IOException {
      Settings units = Settings.of(method).withUnits(list("amount"), list("concentration"));
      return SbmlModel.read(file(folder, ".xml"))
          .compile(units, List.of(), list("variables"))
          .newSimulator();
    }

    double[] expected(String column) throws IOException {
      List<String> lines = Files.readAllLines(file(folder, "-results.csv"));
      int index = cells(lines.get(0)).lastIndexOf(column);
      return lines.stream()
          .skip(1)
          .filter(line -> !line.isBlank())
          .map(
              line ->
                  cells(line).get(index).replaceAll("(?i)inf", "Infinity").replace("nan", "NaN"))
          .mapToDouble(Double::parseDouble)
          .toArray();
    }

    private static List<String> cells(String line) {
      return Arrays.stream(line.split(",", -1))
          .map(String::strip)
          .filter(s -> !s.isEmpty())
          .toList();
    }
  }
}
