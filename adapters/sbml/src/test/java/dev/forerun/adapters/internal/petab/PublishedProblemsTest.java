package dev.forerun.adapters.internal.petab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.adapters.internal.petab.PetabProblem.Evaluation;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.problem.DataLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The cases of the PEtab test suite and the published problems that lie beside the project. */
class PublishedProblemsTest {
  private static final Path DATA =
      Path.of(System.getProperty("forerun.root", ".."), "../shared/data/petab");

  /** Their published simulations differ from an accurate solution. */
  private static final List<String> INEXACT = List.of("Perelson_Science1996", "Sneyd_PNAS2002");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> theSuiteCasesMatchTheirSolutions() throws IOException {
    return files("test-suite", "_\\d+\\.yaml")
        .map(file -> DynamicTest.dynamicTest(name(file), () -> checkCase(file)));
  }

  @TestFactory
  Stream<DynamicTest> thePublishedProblemsGiveTheirSimulatedData() throws IOException {
    return files("problems", "(?!.*individual).*\\.yaml")
        .map(file -> DynamicTest.dynamicTest(name(file), () -> checkProblem(file)));
  }

  private static void checkCase(Path file) throws Exception {
    Evaluation found = Tables.atNominal(Tables.read(file));
    Map<String, Value> solution =
        StudyFile.read(file.resolveSibling(name(file) + "_solution.yaml"), List.of())
            .top()
            .entries();
    assertThat(found.logLikelihood()).isCloseTo(solution.get("llh").number(), within(1e-5));
    assertThat(found.chiSquare()).isCloseTo(solution.get("chi2").number(), within(1e-5));
    Table expected = Table.read(file.resolveSibling("_simulations.tsv"), "simulation");
    assertThat(found.simulated())
        .containsExactly(expected.numbersOrNaN(expected.column("simulation")), within(1e-6));
  }

  /** Some list their simulations in another order, so each row looks for its own. */
  private void checkProblem(Path file) throws Exception {
    PetabProblem problem = Tables.read(name(file).startsWith("Liu") ? mended(file) : file);
    double[] simulated = problem.evaluateAccurately(problem.nominal()).simulated();
    assertThat(Tables.atNominal(problem).logLikelihood())
        .isCloseTo(problem.evaluateAccurately(problem.nominal()).logLikelihood(), within(1e-3));
    Table expected =
        Table.read(file.resolveSibling("simulatedData_" + name(file) + ".tsv"), "simulation");
    Map<DataLayout.Place, List<Double>> published = new HashMap<>();
    for (int row = 0; row < expected.rows(); row++) {
      PetabRow cells = new PetabRow(expected, row);
      DataLayout.Place place =
          new DataLayout.Place(
              cells.text("observableId"),
              cells.number("time"),
              cells.text("simulationConditionId"));
      published.computeIfAbsent(place, key -> new ArrayList<>()).add(cells.number("simulation"));
    }
    assertThat(published).containsKeys(problem.layout().places().toArray(DataLayout.Place[]::new));
    DataLayout layout = problem.layout();
    for (int i = 0; i < simulated.length && !INEXACT.contains(name(file)); i++) {
      double own = simulated[i];
      assertThat(published.get(layout.place(i)))
          .as(layout.label(i) + " is " + own)
          .anyMatch(value -> Math.abs(value - own) <= 1e-4 * Math.abs(value) + 1e-10);
    }
  }

  /** Its condition table lists single animals, while its measurements are of the two groups. */
  private Path mended(Path file) throws IOException {
    try (Stream<Path> all = Files.list(file.getParent())) {
      for (Path one : all.toList()) {
        Files.write(folder.resolve(one.getFileName()), Files.readAllBytes(one));
      }
    }
    Files.writeString(folder.resolve("conditions.tsv"), "conditionId\tu_2\nvvDD\t1e9\nctrl\t0\n");
    return folder.resolve(file.getFileName());
  }

  private static String name(Path file) {
    return file.getFileName().toString().replace(".yaml", "");
  }

  private static Stream<Path> files(String folder, String pattern) throws IOException {
    assumeTrue(Files.isDirectory(DATA), "the PEtab problems are not at " + DATA);
    try (Stream<Path> all = Files.walk(DATA.resolve(folder))) {
      return all
          .filter(file -> file.getFileName().toString().matches(pattern))
          .sorted()
          .toList()
          .stream();
    }
  }
}
