package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Python functions, programs and formulas in whole studies. */
@Timeout(200)
class ModelKindsCommandTest {
  @TempDir Path directory;
  private Runs runs;

  @BeforeEach
  void start() {
    runs = new Runs(directory);
  }

  private Path study(String model) throws IOException {
    return runs.write(
        "study.yaml",
        """
        study: infer
        seed: 1
        model: %s
        priors: {a: "uniform(0, 10)"}
        observed: [3]
        population: 40
        thresholds: [0.7]
        scheduling: dynamic
        """
            .formatted(model));
  }

  /** The posterior is uniform(2.3, 3.7) plus normal(0, 0.1): its sd is 0.416, its kurtosis 1.93. */
  @Test
  void workersDoNotShareAProgramsFiles() throws IOException {
    runs.write("settings.txt", "{{a}} {{seed}}\n");
    runs.write("output.txt", "3\n");
    runs.write(
        "sim.sh",
        """
        sleep 0.002
        awk '{srand($2); print $1 + 0.1*sqrt(-2*log(1-rand()))*cos(6.283185307*rand())}' settings.txt > out.$$ && mv out.$$ output.txt
        """);
    Path run =
        runs.run(
            study("{run: [sh, sim.sh], templates: [settings.txt], outputs: output.txt}"),
            "--workers=4");

    assertThat(Runs.figure(run, "/posterior/a/mean"))
        .isCloseTo(3, within(4 * 0.416 / Math.sqrt(40)));
    assertThat(Runs.figure(run, "/posterior/a/sd"))
        .isCloseTo(0.416, within(4 * 0.416 * Math.sqrt(0.93 / 160)));
    assertThat(Runs.figure(run, "/failed_simulations")).isZero();
  }

  @Test
  void aFileThatAllWorkersWriteIsWarnedOf() throws IOException {
    runs.write("table.csv", "0");
    runs.write(
        "model.py",
        """
        def simulate(p):
            open("settings.txt", "w").write(str(p["a"]))
            return float(open("settings.txt").read() or 0) + float(open("table.csv").read())
        """);
    Path study = study("{python: model.py}");
    assertThat(CliRun.summary(runs.run(study, "--workers=2")).get("warnings").toString())
        .contains("wrote settings.txt, which all workers share");
    assertThat(CliRun.summary(runs.run(study, "--workers=1")).get("warnings").toString())
        .doesNotContain("share");
  }

  /** A command gets the same seeds, one simulation at a time. */
  @Test
  void inBatchesOnlyTheSlowSimulationTimesOutAndNoResultChanges() throws IOException {
    runs.write(
        "model.py",
        """
        import json, random, sys, time
        def simulate(p, seed):
            if seed % 150 == 0:
                time.sleep(1000)
            return p["a"] + random.gauss(0, 0.1)
        for line in sys.stdin if __name__ == "__main__" else []:
            q = json.loads(line)
            random.seed(q["seed"])
            print(json.dumps({"outputs": simulate(q["parameters"], q["seed"])} if q["seed"] % 150 else {"error": "slow"}))
        """);
    Path batched = runs.run(study("{python: model.py}"), "timeout=2s", "--workers=2");
    Path oneByOne = runs.run(study("{command: [python3, model.py]}"), "--workers=1");

    assertThat(Runs.posterior(batched)).isEqualTo(Runs.posterior(oneByOne));
    assertThat(Runs.figure(batched, "/failed_simulations")).isBetween(1.0, 10.0);
  }

  @Test
  void aPriorThatTheFunctionNeverReadIsInTheSummary() throws IOException {
    runs.write("model.py", "def simulate(p, seed):\n    return p['a'] * p.get('scale', 1)\n");
    Path run = runs.run(study("{python: model.py}"), "priors.scael=uniform(1, 2)", "--workers=1");

    assertThat(CliRun.summary(run).get("warnings").toString())
        .contains("'scael'", "did you mean 'scale'?");
  }

  /** Each of 30 divisions makes a mutant with probability 0.01, and nothing dies. */
  @Test
  void aFunctionCanGiveALineageStudyItsEvents() throws IOException {
    runs.write(
        "model.py",
        "def simulate(p):\n    return {'time': [1, 2], 'divisions': [10, p['late']], 'deaths': [0, 0]}\n");
    Path study =
        runs.write(
            "study.yaml",
            """
            study: lineage
            model: {python: model.py, parameters: {initial_population: 10, late: 20}}
            mutation_probability: 0.01
            replicates: 0
            """);

    assertThat(Runs.figure(runs.run(study, "--workers=1"), "/low_fidelity/probability_any"))
        .isCloseTo(1 - Math.pow(0.99, 30), within(1e-9));
  }
}
