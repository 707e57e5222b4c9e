package dev.forerun.adapters.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelKindsTest {
  @TempDir Path directory;

  @Test
  void formulasTakeFixedValuesAndTheTimes() throws Exception {
    Trial trial =
        new Trial(directory).open("{formula: {line: a + x * t, area: x * n}, parameters: {a: 10}}");

    assertThat(trial.at(0.5, 2, 6)).hasToString("line = [11.0, 13.0], area = [1.5]");
    assertThat(trial.loaded.warnings()).isEmpty();
    assertThatThrownBy(() -> trial.at(0.5)).hasMessageContaining("the data have none");
  }

  @Test
  void aConditionsValueReplacesTheFixedOne() throws Exception {
    Trial trial = new Trial(directory).open("{formula: a * x + n, parameters: {a: 10}}");
    Parameters underCondition = new Parameters(List.of("n", "a", "x"), new double[] {1, 100, 2});

    assertThat(trial.model.simulate(underCondition, new double[0], RandomStream.of(1)).values(0))
        .containsExactly(201);
    assertThat(trial.at(2).values(0)).containsExactly(23);
  }

  @Test
  void whatAFormulaDoesNotUseIsReported() throws IOException {
    assertThat(new Trial(directory).load("{formula: x, parameters: {a: 1}}").loaded.warnings())
        .containsExactly(
            "the formula does not use 'n', so the data say nothing about it",
            "the formula does not use 'a', so its value has no effect");
  }

  @Test
  void aCommandIsSentItsFixedValuesAndTheTimes() throws Exception {
    try (Trial trial = new Trial(directory)) {
      trial.write(
          "echo.sh",
          "while read -r line; do echo \"$line\" > asked; echo '{\"outputs\": {\"y\": 1}}'; done");
      trial.open(
          "{command: [sh, echo.sh], parameters: {people: 763, dose: 1.0, town: Köln, on: [true, 2]}}");

      assertThat(trial.at(0.5, 1, 2.5)).hasToString("y = [1.0]");
      assertThat(Files.readString(directory.resolve("asked")))
          .endsWith(
              "{'x':0.5,'n':3,'people':763,'dose':1.0,'town':'Köln','on':[true,2]},'times':[1.0,2.5]}\n"
                  .replace('\'', '"'));
    }
  }

  @Test
  void whatACommandsScriptNeverSpellsIsReported() throws IOException {
    Trial trial = new Trial(directory);
    String key = "{command: [Rscript, model.R], parameters: {peple: 5, k_1: 2}}";
    trial.write("model.R", "p$x * p$n * p$people * p[[paste0('k_', i)]]");
    assertThat(trial.load(key).loaded.warnings())
        .singleElement()
        .asString()
        .contains("never mention 'peple'");

    trial.write("model.R", "sum(unlist(p))");
    assertThat(trial.load(key).loaded.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "model.py|write one of {python: model.py}",
        "{pyton: model.py}|did you mean 'python'?",
        "{files: [a]}|add one of python, run",
        "{formula: x, command: [a]}|cannot stand beside",
        "{formula: x, function: f}|unknown key 'function'",
        "{formula: x, files: [absent.csv]}|absent.csv",
        "{formula: x * y}|unknown name 'y'",
        "{formula: x, parameters: {x: 1}}|x is drawn too",
        "{formula: x, parameters: {a: high}}|is not a number",
        "{command: [a], parameters: {a: '1,5'}}|write decimals with a point",
        "{command: [a], parameters: {a: 'uniform(0, 1)'}}|move it under priors",
        "{command: []}|the command is empty"
      })
  void aMistakeIsNamedAtItsLine(String key, String mend) {
    assertThatThrownBy(() -> new Trial(directory).load(key))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 1")
        .hasMessageContaining(mend);
  }
}
