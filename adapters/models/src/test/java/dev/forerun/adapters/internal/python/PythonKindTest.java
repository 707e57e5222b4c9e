package dev.forerun.adapters.internal.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.adapters.internal.model.Trial;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonKindTest {
  @TempDir Path directory;
  private Trial trial;

  @BeforeEach
  void start() {
    trial = new Trial(directory);
  }

  @AfterEach
  void close() {
    trial.close();
  }

  private void open(String source) throws Exception {
    trial.write("model.py", source);
    trial.open("{python: model.py}");
  }

  /** Skips the test unless the system's Python has the module. */
  private void openWith(String module, String source) throws Exception {
    String python = "/usr/bin/python3";
    String probe = "import importlib.util as u, sys; sys.exit(not u.find_spec('" + module + "'))";
    assumeTrue(
        Files.exists(Path.of(python))
            && new ProcessBuilder(python, "-c", probe).start().waitFor() == 0,
        "needs " + module);
    trial.write("model.py", source);
    trial.open("{python: model.py, interpreter: " + python + "}");
  }

  @Test
  void getsDrawnAndFixedValuesWithTheirTypesAndTheTimes() throws Exception {
    trial.write(
        "model.py",
        """
        def run(p, seed, times):
            assert [type(p[k]) for k in ("x", "n", "people", "dose")] == [float, int, int, float]
            assert p["town"] == "Köln \\"am\\" Rhein" and p["ages"].pop() == 2 and 0 <= seed < 2**32
            return {"y": [p["x"] * t for t in times], "by": {"age": [[1, 2], [3, 4], [5, 6]]}, "n": p["n"], "state": "ok", "gap": [None]}
        """);
    trial.open(
        "{python: model.py, function: run, parameters: {people: 763, dose: 1.0, town: 'Köln \"am\" Rhein', ages: [1, 2]}}");
    trial.at(1, 5);
    ModelOutputs outputs = trial.at(2, 1, 3);

    assertThat(outputs)
        .hasToString(
            "y = [2.0, 6.0], by.age = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0], n = [3.0], gap = [NaN]");
    assertThat(outputs.shape(1)).containsExactly(3, 2);
    assertThat(outputs.shape(2)).isEmpty();
    assertThat(trial.model.timeUse()).isEqualTo(NamedModel.TimeUse.TAKEN);
    assertThat(trial.loaded.laterWarnings().get()).isEmpty();
    assertThatThrownBy(() -> trial.at(1)).hasMessageContaining("the data have none");
  }

  @Test
  void readsArraysAndTables() throws Exception {
    openWith(
        "pandas",
        """
        import numpy as np, pandas as pd
        table = pd.DataFrame({"day": [2, 4], "ill": [7.5, None], "note": ["a", "b"]})
        results = [np.arange(6).reshape(2, 3).T, np.float32(0.5), table, table.set_index("day").ill,
                   pd.Series({"a": 1, "b": 2}), {"y": table.day}, np.ma.masked_equal([1, 2], 2),
                   [np.ones(2), np.zeros(2)], np.array([1j]), pd.DataFrame(np.eye(2)), {"m": np.mean([1, 2])}]
        def simulate(p, seed):
            return results[int(p["x"])]
        """);

    assertThat(trial.at(0)).hasToString("[0.0, 3.0, 1.0, 4.0, 2.0, 5.0]");
    assertThat(trial.at(0).shape(0)).containsExactly(3, 2);
    assertThat(trial.at(1)).hasToString("[0.5]");
    assertThat(trial.at(2)).hasToString("day = [2.0, 4.0], ill = [7.5, NaN]");
    assertThat(trial.at(3)).hasToString("day = [2.0, 4.0], ill = [7.5, NaN]");
    assertThat(trial.at(4)).hasToString("a = [1.0], b = [2.0]");
    assertThat(trial.at(5)).hasToString("y = [2.0, 4.0]");
    assertThat(trial.at(6)).hasToString("[1.0, NaN]");
    assertThat(trial.at(7).shape(0)).containsExactly(2, 2);
    assertThatThrownBy(() -> trial.at(8)).hasMessageContaining("1j where a number belongs");
    assertThat(trial.at(9).shape(0)).containsExactly(2, 2);
    assertThat(trial.at(10)).hasToString("m = [1.5]");
  }

  @Test
  void printsGoToTheLogAndInputIsEmpty() throws Exception {
    open(
        """
        import ctypes, os, sys
        print("at import")
        def simulate(p, seed):
            print('{"outputs": [9]}', end="")
            os.write(1, b"\\0" * 30 + b"\\n")
            ctypes.CDLL(None).puts(b"from C")
            return p["x"] + len(sys.stdin.read())
        if __name__ == "__main__":
            raise SystemExit("not as a script")
        """);

    assertThat(trial.at(1).values(0)).containsExactly(1);
    assertThat(trial.at(2).values(0)).containsExactly(2);
    trial.close();
    assertThat(trial.log).contains("at import", "from C");
  }

  /** Each generator is first used by a simulation in the middle of a batch. */
  @Test
  void globalGeneratorsAreSeededHoweverLateTheyAreUsed() throws Exception {
    openWith(
        "numpy",
        """
        import random
        def simulate(p, seed):
            if p["x"] in (50, 51):
                return random.gauss(0, 1) - random.Random(seed).gauss(0, 1)
            if p["x"] in (70, 71, 90):
                np = eval("__imp" + "ort__('numpy')")
                return np.random.normal() - np.random.RandomState(seed).normal()
            return 0
        """);

    for (Callable<ModelOutputs> each : IntStream.range(0, 100).mapToObj(trial::submit).toList()) {
      assertThat(each.call().values(0)).containsExactly(0);
    }
  }

  @Test
  void eachFailureInABatchIsItsOwn() throws Exception {
    trial.write("helper.py", "def invert(x):\n    return 1 / x\n");
    open(
        """
        import os, sys, time
        from helper import invert
        def simulate(p, seed):
            x = p["x"]
            if x == 3: os._exit(7)
            if x == 5: time.sleep(0.03)
            if x == 7: sys.exit("enough")
            return None if x == 8 else [x] * int(x) + [invert(x - 1)]
        """);
    List<Callable<ModelOutputs>> batch = IntStream.range(0, 12).mapToObj(trial::submit).toList();

    assertThat(batch.get(0).call().values(0)).containsExactly(-1);
    assertThatThrownBy(batch.get(1)::call)
        .hasMessageStartingWith("ZeroDivisionError")
        .hasMessageContaining("model.py\", line 8, in simulate")
        .hasMessageContaining("return 1 / x")
        .hasMessageNotContaining("<forerun>");
    assertThat(batch.get(2).call().values(0)).containsExactly(2, 2, 1);
    assertThatThrownBy(batch.get(3)::call).hasMessageContaining("exited with code 7");
    assertThat(batch.get(6).call().values(0)).hasSize(7).endsWith(6, 0.2);
    assertThatThrownBy(batch.get(7)::call).hasMessageContaining("enough");
    assertThatThrownBy(batch.get(8)::call).hasMessageContaining("returned None");
    assertThat(batch.get(11).call().values(0)).endsWith(11, 0.1);
  }

  @Test
  void aHungSimulationHoldsUpNoOther() throws Exception {
    open(
        "import time\ndef simulate(p):\n    time.sleep(1000 * (p['x'] == 2))\n    return p['x']\n");
    List<Callable<ModelOutputs>> batch = IntStream.range(1, 4).mapToObj(trial::submit).toList();
    assertThat(batch.get(0).call().values(0)).containsExactly(1);
    trial.model.discard();
    assertThat(trial.at(5).values(0)).containsExactly(5);

    FutureTask<ModelOutputs> hung = new FutureTask<>(trial.submit(2));
    Thread thread = new Thread(hung);
    thread.start();
    thread.interrupt();
    trial.model.abort();

    assertThatThrownBy(hung::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(trial.at(6).values(0)).containsExactly(6);
  }

  @Test
  void aParameterThatIsNeverReadIsReported() throws Exception {
    trial.write(
        "model.py",
        "def simulate(p, seed):\n    return p['x'] * p.get('people', 1) if p['x'] < 2 else (lambda **k: 0)(**p)");
    trial.open("{python: model.py, parameters: {peple: 5}}").at(1);

    assertThat(trial.loaded.laterWarnings().get())
        .hasSize(2)
        .anyMatch(warning -> warning.contains("has not read 'n'"))
        .anyMatch(warning -> warning.endsWith("did you mean 'people'?"));
    trial.at(2);
    assertThat(trial.loaded.laterWarnings().get()).isEmpty();
  }

  @Test
  void theUsersOwnModulesBelongToTheStudy() throws IOException {
    trial.write(
        "code/model.py",
        "import os, rates as r, \\\n  extra\ndef simulate(p):\n    from lab.cells import grow");
    for (String file :
        List.of(
            "code/rates.py",
            "extra.py",
            "lab/__init__.py",
            "lab/deep/a.py",
            "lab/notes.txt",
            "units.py",
            "unused.py")) {
      trial.write(file, "");
    }
    trial.write("lab/cells.py", "try: import units\nexcept ImportError: pass");

    assertThat(trial.load("{python: code/model.py}").fileNames())
        .containsExactlyInAnyOrder(
            "code/model.py",
            "code/rates.py",
            "extra.py",
            "lab/__init__.py",
            "lab/deep/a.py",
            "lab/cells.py",
            "units.py");
  }

  @Test
  void aVirtualEnvironmentIsNamedByItsDirectory() throws Exception {
    assumeTrue(
        new ProcessBuilder(
                    "python3",
                    "-m",
                    "venv",
                    "--without-pip",
                    directory.resolve("my env").toString())
                .start()
                .waitFor()
            == 0);
    trial.write(
        "model.py", "import sys\ndef simulate(p):\n    return sys.prefix.endswith('my env')");

    assertThat(trial.open("{python: model.py, interpreter: my env}").at(0).values(0))
        .containsExactly(1);
    assertThatThrownBy(() -> trial.open("{python: model.py, interpreter: other}"))
        .hasMessageContaining("there is no Python at 'other'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "def run(p): pass|name one of run under the key 'function'",
        "def simulate(x, n): pass|nothing to give the function's argument 'n'",
        "def simulate(p, t): pass|def simulate(parameters, seed, times)",
        "def simulate(p) pass|SyntaxError",
        "import not_installed|install the module there"
      })
  void aFunctionThatCannotRunIsRefusedAtTheStart(String source, String mend) {
    assertThatThrownBy(() -> open(source)).hasMessageContaining(mend);
  }
}
