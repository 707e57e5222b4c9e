package dev.forerun.adapters.internal.petab;

import static dev.forerun.adapters.internal.petab.Tables.MEASURED;
import static dev.forerun.adapters.internal.petab.Tables.OBSERVED;
import static dev.forerun.adapters.internal.petab.Tables.PARAMETERS;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake in a problem, or a part that is not supported, is refused by name. */
class RefusalsTest {
  private Tables tables;

  @BeforeEach
  void start(@TempDir Path folder) {
    tables = new Tables(folder);
  }

  @Test
  void aFailureNamesItsCondition() {
    tables.table("observables", OBSERVED + " / a|A|A - 2");
    assertThatThrownBy(tables::simulated)
        .isInstanceOf(RunFailedException.class)
        .hasMessageStartingWith("in the condition c0, at time 1, the noiseFormula of a gives -1.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      measurements # MEASURED / a|c0|1|1 / a|c9|1|1 # measurements.tsv, line 3: column 'simulationConditionId': there is no condition 'c9'
      measurements # MEASURED / b|c0|1|1            # line 2: column 'observableId': there is no observable 'b'
      measurements # MEASURED / a|c0|-1|1           # column 'time': the time is negative
      measurements # MEASURED / a|c0|1|NaN          # column 'measurement': the value is missing
      measurements # MEASURED|noiseParameters / a|c0|1|1|0.3 # no placeholder for this
      measurements # MEASURED|preequilibrationCondtionId / a|c0|1|1|c0 # did you mean 'preequilibrationConditionId'?
      measurements # MEASURED|observableTransformation / a|c0|1|1|log # the observable table says otherwise
      measurements # observableId|time|measurement / a|1|1 # there is no column 'simulationConditionId'
      observables  # OBSERVED / a|A|noiseParameter1_a # 'noiseParameters', which the table lacks: found 0 values; give 1
      observables  # OBSERVED / a|observableParameter2_a|1 # observableParameter1_a is left out
      observables  # OBSERVED / a|observableParameter1_b|1 # another observable's placeholder
      observables  # OBSERVED / a|k11 * A|1         # observables.tsv, line 2: column 'observableFormula': there is no quantity of the model or parameter 'k11'; did you mean 'k1'?
      observables  # OBSERVED / a|A * t|1           # write time
      observables  # OBSERVED / a|2 A|1             # at character 3 of the formula, found 'A'
      observables  # OBSERVED / a|exec(A)|1         # there is no function 'exec'
      observables  # OBSERVED / a|A.real|1          # found '.'
      observables  # OBSERVED / a|b|1 / b|a|1       # is defined by itself
      observables  # OBSERVED / a|A|1 / a|B|1       # a has another row
      observables  # OBSERVED|noiseDistribution / a|A|1|cauchy # write one of normal, laplace
      conditions   # conditionId|kk1 / c0|1         # column 'kk1': there is no parameter, species or compartment 'kk1'; did you mean 'k1'?
      conditions   # conditionId|k2 / c0|1          # k2 is also in the parameter table
      conditions   # conditionId|forth / c0|1       # computed by a formula
      conditions   # conditionId|k1 / c0|dose       # 'dose'
      parameters   # PARAMETERS / k_1|lin|0|1|1|1   # line 3: column 'parameterId': k_1 is not in the model
      parameters   # PARAMETERS / k1|log10|0|1|1|1  # column 'lowerBound': a flat prior on the log10 scale cannot reach to 0
      parameters   # PARAMETERS / k1|lin|2|1|1|1    # not above the lowerBound
      parameters   # PARAMETERS / k1|lin|0|1||0     # column 'nominalValue': the value is missing
      parameters   # PARAMETERS / k1|ln|1|2|1|1     # write one of lin, log, log10
      """)
  void aMistakeIsNamedWithItsPlace(String table, String rows, String message) {
    tables.table(
        table,
        rows.replace("MEASURED", MEASURED)
            .replace("OBSERVED", OBSERVED)
            .replace("PARAMETERS", PARAMETERS));
    assertThatThrownBy(tables::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      version: 1              # version: 2.0.0                               # format version '2.0.0' is not supported
      sbml_files: [model.xml] # model_files: {m: {location: m.py, language: pysb}} # (language 'pysb')
      model.xml               # model.bngl                                   # BioNetGen
      model.xml               # model.xml, model.xml                         # several models
      conditions.tsv          # file:///conditions.tsv                       # never fetched
      conditions.tsv          # condition.tsv                                # condition.tsv
      measurements.tsv        # measurements.tsv, measurements.tsv           # listed twice
      format_version: 1       # format_version: 1~extensions: {sciml: {required: true}} # extension 'sciml'
      """)
  void whatIsNotSupportedIsRefusedByName(String from, String to, String message) {
    tables.file("problem.yaml", Tables.YAML.replace(from, to.replace('~', '\n')));
    assertThatThrownBy(tables::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
