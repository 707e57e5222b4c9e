package dev.forerun.adapters.internal.petab;

import static dev.forerun.adapters.internal.petab.Tables.MEASURED;
import static dev.forerun.adapters.internal.petab.Tables.OBSERVED;
import static dev.forerun.adapters.internal.petab.Tables.PARAMETERS;
import static dev.forerun.adapters.internal.petab.Tables.a;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.forerun.adapters.internal.petab.PetabProblem.Evaluation;
import dev.forerun.adapters.internal.sbml.Sbml;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each part of format version 1, against closed forms. */
class SpecificationTest {
  private static final double REST = Double.POSITIVE_INFINITY;
  private static final String AFTER =
      "observableId|preequilibrationConditionId|simulationConditionId|time|measurement";

  private Tables tables;

  @BeforeEach
  void start(@TempDir Path folder) {
    tables = new Tables(folder);
  }

  @Test
  void aConditionSetsNumbersAndParametersAndNaNSetsNothing() throws Exception {
    tables
        .model(
            Tables.conversion()
                .parameter("twice", 0)
                .initially("twice", "(times 2 k1)")
                .initially("B", "(divide k1 4)"))
        .table("parameters", PARAMETERS + " / free|log10|1|10|3|1 / fixed|log||| 0.25|0")
        .table(
            "conditions",
            "conditionId|conditionName|k1|A|B / c0|x|2|free|NaN / c1||fixed||5 / c2|z|k1|twice|0")
        .table(
            "measurements", MEASURED + " / a|c2|1|0 / a|c0|1|0 / a|c1|1|0 / a|c0|0|0 / a|c0|1|0");
    assertSimulated(a(1, 0.8, 1.6, 0), a(1, 2, 3, 0.5), a(1, 0.25, 1, 5), 3, a(1, 2, 3, 0.5));
  }

  @Test
  void aSpeciesIsAConcentrationUnlessItHasOnlySubstanceUnits() throws Exception {
    tables
        .model(
            Tables.conversion()
                .raw(
                    "Species",
                    "<species id='N' compartment='cell' initialConcentration='3' hasOnlySubstanceUnits='true'/>")
                .raw("Species", "<species id='C' compartment='cell' initialAmount='6'/>"))
        .table("conditions", "conditionId|cell|N|C / own|2|NaN|NaN / set|4|7|9")
        .table("observables", OBSERVED + " / a|A|1 / n|N|1 / c|C|1")
        .table(
            "measurements",
            MEASURED + " / a|own|1|0 / n|own|1|0 / c|own|1|0 / n|set|1|0 / c|set|1|0");
    assertSimulated(a(1, 0.8, 1, 0), 6, 3, 7, 9);
  }

  @Test
  void theParameterTableReplacesAnInitialAssignment() throws Exception {
    tables
        .model(Tables.conversion().initially("k1", "7").initially("k2", "8"))
        .table("parameters", PARAMETERS + " / k1|lin|||0.3|0");
    assertSimulated(a(1, 0.3, 1, 0));
  }

  @Test
  void aSteadyStateIsHandedOnUnlessTheConditionSetsTheSpecies() throws Exception {
    tables
        .table(
            "conditions",
            "conditionId|k1|B|cell / low|0.3|2|1 / high|2|NaN|1 / go|NaN|NaN|5 / reset|0.8|1|1")
        .table(
            "measurements",
            AFTER
                + " / a|low|go|0|0 / a|low|go|1|0 / a|low|reset|1|0 / a|high|go|1|0 / a||go|1|0 / a|low|reset|inf|0");
    double rest = a(REST, 2, 1, 0);
    assertSimulated(
        2,
        a(1, 0.8, 2, 1),
        a(1, 0.8, 2, 1),
        a(1, 0.8, rest, 1 - rest),
        a(1, 0.8, 1, 0),
        a(REST, 0.8, 2, 1));
    assertThat(tables.read().layout().series().stream().map(DataLayout.Series::condition))
        .containsExactly("go after low", "reset", "go after high", "go");
  }

  @Test
  void whatARateRuleChangesIsHandedOnAndOtherParametersStartAgain() throws Exception {
    tables
        .model(
            new Sbml()
                .parameter("A", 5)
                .parameter("B", 1)
                .parameter("k2", 0)
                .parameter("input", 0)
                .parameter("first", 0)
                .initially("first", "(plus A input)")
                .rate("A", "(times k2 (minus input A))")
                .rate("B", "(minus A B)"))
        .table("conditions", "conditionId|input|B / before|2|NaN / after|3|9")
        .table("observables", OBSERVED + " / a|A|1 / b|B|1 / f|first|1")
        .table(
            "measurements",
            AFTER + " / a|before|after|1|0 / b|before|after|0|0 / f|before|after|0|0");
    assertSimulated(3 - Math.exp(-0.6), 9, 8);
  }

  @Test
  void placeholdersAreFilledRowByRowAndTheNoiseMayUseThemAndTheObservable() throws Exception {
    tables
        .table(
            "parameters",
            PARAMETERS + " / scale|log|1|9|4|1 / sd|lin|0|1|0.2|0 / shift|lin|0|9|7|1")
        .table("conditions", "conditionId|offset / c0|shift")
        .table(
            "observables",
            OBSERVED
                + " / a|observableParameter2_a * A + observableParameter1_a|noiseParameter1_a + noiseParameter2_a * a + observableParameter1_a"
                + " / b|B + offset|sd / twice|2 * b|b")
        .table(
            "measurements",
            MEASURED
                + "|observableParameters|noiseParameters|datasetId"
                + " / a|c0|0|5|1;scale|sd;0.1|x / a|c0|0|9|k1; 3|0.5;0|x / b|c0|0|8|||x / twice|c0|0|0|NaN|NaN|x");
    Evaluation found = Tables.atNominal(tables.read());
    assertThat(found.simulated()).containsExactly(new double[] {5, 3.8, 7, 14}, within(1e-12));
    assertThat(found.chiSquare()).isCloseTo(16 + 25 + 4, within(1e-9));
    assertThat(found.logLikelihood())
        .isCloseTo(-22.5 - Math.log(1.7 * 1.3 * 0.2 * 7) - 2 * Math.log(2 * Math.PI), within(1e-9));
  }

  /** The densities of the specification for 2 measured, 1 simulated and a width of 0.5. */
  @ParameterizedTest
  @CsvSource({
    "lin, normal, 0.10798193, 4",
    "'', '', 0.10798193, 4",
    "log, normal, 0.15261383, 1.92181206",
    "log10, normal, 0.14453854, 0.36247623",
    "lin, laplace, 0.13533528, 4",
    "log, laplace, 0.125, 1.92181206",
    "log10, laplace, 0.11892761, 0.36247623"
  })
  void eachNoiseHasItsDensity(String scale, String family, double density, double chiSquare)
      throws Exception {
    tables
        .table(
            "observables",
            OBSERVED
                + "|observableTransformation|noiseDistribution / a|A|0.5|"
                + scale
                + "|"
                + family)
        .table("measurements", MEASURED + " / a|c0|0|2");
    Evaluation found = Tables.atNominal(tables.read());
    assertThat(Math.exp(found.logLikelihood())).isCloseTo(density, within(1e-7));
    assertThat(found.chiSquare()).isCloseTo(chiSquare, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
      -2^2 + 2**3^0 * time                                  : 2
      2^-1 - 8/2/2 - 1e-1 + .5                              : -1.1
      log(exp(2)) + ln(1) + log10(100) + log2(8) + log(9, 3): 9
      pow(2, 3) + sqrt(16) + Abs(-1) + sign(-3)             : 12
      Min(3, 1, 2) + max(k1, 0)                             : 1.8
      piecewise(log(-1), time < 2, 5, time >= 3 && !false, 7): 5
      asin(1) + arccos(0) - pi + cos(0) + ceil(0.5)         : 2
      A + B + total + 0 * forth                             : 2
      """)
  void aFormulaMeansWhatItSays(String formula, double value) throws Exception {
    tables
        .model(Tables.conversion().computed("total", "(plus A B)"))
        .table("observables", OBSERVED + " / a|" + formula + "|1")
        .table("measurements", MEASURED + " / a|c0|3|0");
    assertSimulated(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
      lin|0|4||                                 : 0.25 : 1
      log10|0.01|100||                          : 0.25 : 0.1
      log|0.01|100|parameterScaleUniform|       : 0.25 : 0.1
      log10|0.01|100|parameterScaleUniform|0;4  : 0.5  : 10
      log|0.01|100|parameterScaleUniform|0;2    : 0.5  : 2.7182818
      log10|1|100|uniform|0;5                   : 0.25 : 2
      lin|-inf|inf|normal|1;2                   : 0.8413447461 : 3
      log10|1|inf|normal|1;2                    : 0.6826894921 : 3
      lin|0|inf|laplace|0;2                     : 0.5  : 1.3862944
      lin|0|inf|logNormal|0;1                   : 0.8413447461 : 2.7182818
      log10|1|inf|logLaplace|0;1                : 0.5  : 2
      log10|0.1|1000|parameterScaleNormal|1;0.5 : 0.5  : 10
      log10|0|inf|parameterScaleNormal|1;0.5    : 0.8413447461 : 31.622777
      log10|1|inf|parameterScaleLaplace|0;1     : 0.5  : 4.9334097
      lin|-inf|inf|parameterScaleLaplace|1;1    : 0.75 : 1.6931472
      """)
  void aPriorIsOnItsScaleAndCutToTheBounds(String cells, double share, double quantile)
      throws Exception {
    tables.table(
        "parameters",
        "parameterId|estimate|parameterScale|lowerBound|upperBound|objectivePriorType|objectivePriorParameters / k2|1|"
            + cells);
    PetabProblem problem = tables.read();
    assertThat(problem.priors().get("k2").quantile(share)).isCloseTo(quantile, within(1e-6));
    assertThat(problem.withoutNominal()).containsExactly("k2");
  }

  @Test
  void aPriorForStartingPointsIsNoPriorAndSaysSo() throws Exception {
    tables.table(
        "parameters",
        "parameterId|estimate|parameterScale|lowerBound|upperBound|initializationPriorType|initializationPriorParameters"
            + " / k2|1|lin|0|4|normal|1;0.1");
    assertThat(tables.read().priors()).containsEntry("k2", Distribution.uniform(0, 4));
    assertThat(tables.read().warnings())
        .singleElement()
        .asString()
        .contains("initializationPriorType is not used");
  }

  @Test
  void tablesOfAKindAreJoinedAndProblemsShareTheirParameters() throws Exception {
    tables
        .file(
            "problem.yaml",
            """
            format_version: 1.0.0
            parameter_file: [parameters.tsv, p2.tsv]
            problems:
            - sbml_files: [model.xml]
              condition_files: [conditions.tsv, c2.tsv]
              observable_files: [observables.tsv, o2.tsv]
              measurement_files: [measurements.tsv, m2.tsv]
            - sbml_files: [other.xml]
              condition_files: [conditions.tsv]
              observable_files: [observables.tsv]
              measurement_files: [measurements.tsv]
            """)
        .file("other.xml", new Sbml().parameter("A", 0).parameter("k2", 0).rate("A", "k2").xml())
        .table("p2", "estimate|parameterId|nominalValue / 0|dose|2")
        .table("c2", "B|conditionId / dose|c1 / NaN|c0")
        .table("o2", OBSERVED + " / b|B|1")
        .table("m2", "time|measurement|simulationConditionId|observableId / 0|1|c1|b / 1|1|c1|a");
    assertSimulated(a(1, 0.8, 1, 0), 2, a(1, 0.8, 1, 2), 0.6);
  }

  @Test
  void aSimulationDependsOnItsOwnParametersAlone() throws Exception {
    tables
        .table("conditions", "conditionId|k1 / before|3e5 / after|0.8")
        .table("measurements", AFTER + " / a|before|after|1|0");
    Model model = tables.read().factory().open();
    double[] first = model.simulate(Parameters.of(Map.of("k2", 1e4)), RandomStream.of(1));
    model.simulate(Parameters.of(Map.of("k2", 0.1)), RandomStream.of(1));
    assertThat(model.simulate(Parameters.of(Map.of("k2", 1e4)), RandomStream.of(1)))
        .isEqualTo(first);
  }

  @Test
  void aStiffSimulationAllocatesLittleButItsResult() throws Exception {
    tables
        .table("conditions", "conditionId|k1 / before|3e5 / after|0.8")
        .table("measurements", AFTER + " / a|before|after|100|0");
    Model model = tables.read().factory().open();
    Parameters values = Parameters.of(Map.of("k2", 1e4));
    RandomStream random = RandomStream.of(1);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = 0;
    for (int round = 0; round < 3; round++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      model.simulate(values, random);
      bytes = thread.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(bytes).isLessThan(200);
  }

  @Test
  void everyFileIsOneOfTheStudyAndIsFoundWhereAWorkerKeepsItsCopy(@TempDir Path copies)
      throws Exception {
    new Tables(Files.createDirectory(copies.resolve("tables"))).read();
    Path home = copies.resolve("elsewhere");
    StudySource source =
        new StudySource("study.yaml", "petab: tables/problem.yaml", home, List.of());
    StudyFile study = StudyFile.of(source, path -> copies.resolve(home.relativize(path)));
    assertThat(PetabProblem.read(study.root("petab").get("petab")).observed()).containsExactly(0.7);
    assertThat(study.files())
        .hasSize(6)
        .allMatch(file -> file.startsWith(copies.resolve("tables")));
  }

  private void assertSimulated(double... expected) throws Exception {
    assertThat(tables.simulated()).containsExactly(expected, within(1e-6));
  }
}
