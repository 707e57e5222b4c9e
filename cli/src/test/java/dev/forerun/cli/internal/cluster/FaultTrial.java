package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real processes. Whatever befalls them, the posterior is that of an undisturbed local run, byte
 * for byte.
 */
abstract class FaultTrial {
  /**
   * While the file "slow" exists, it crawls and leaves a mark named after its JVM; with "stuck",
   * part of the prior takes as long as that exists. With "fatal", one ticket kills its JVM.
   */
  private static final String MODEL =
      """
      import json, os, random, sys, time
      import noise
      marks = os.environ.get('MARKS', '')
      for line in sys.stdin:
          request = json.loads(line)
          if marks and os.path.exists(marks + '/slow'):
              open('%s/%d' % (marks, os.getppid()), 'w').close()
              time.sleep(0.2)
              while request['parameters']['mean'] > 1 and os.path.exists(marks + '/stuck'):
                  time.sleep(0.2)
          if marks and os.path.exists(marks + '/fatal'):
              with open(marks + '/fatal', 'r+') as fatal:
                  if fatal.read() in ('', str(request['seed'])):
                      fatal.seek(0)
                      print(request['seed'], end='', file=fatal, flush=True)
                      os.kill(os.getppid(), 9)
          rng = random.Random(request['seed'])
          print(json.dumps({'outputs': [rng.gauss(request['parameters']['mean'], noise.SD)]}))
      """;

  private static final String STUDY =
      """
      study: infer
      seed: 7
      model: {command: [python3, model.py], files: [noise.py]}
      priors: {mean: "normal(0, 2)"}
      observed: [1.0]
      population: 200
      thresholds: [3, 1, 0.5, 0.2]
      scheduling: dynamic
      """;

  @TempDir static Path studyDirectory;
  static Path study;
  private static Path undisturbed;

  @TempDir Path directory;
  private final List<Jvm> started = new ArrayList<>();
  String address;
  String failureTimeout = "10s";

  @BeforeAll
  static void runUndisturbed() throws IOException {
    Files.writeString(studyDirectory.resolve("model.py"), MODEL);
    Files.writeString(studyDirectory.resolve("noise.py"), "SD = 0.5");
    study = Files.writeString(studyDirectory.resolve("study.yaml"), STUDY);
    CliRun run = CliRun.of("run", study, "--out", studyDirectory.resolve("local"), "--workers", 1);
    assertThat(run.exitCode()).as(run.err()).isZero();
    undisturbed = studyDirectory.resolve("local/posterior.csv");
  }

  @BeforeEach
  void slowDown() throws IOException {
    address = Jvm.freeAddress();
    Files.createFile(directory.resolve("slow"));
  }

  @AfterEach
  void killTheRest() {
    started.forEach(Jvm::close);
  }

  Jvm start(Map<String, String> more, Object... arguments) throws IOException {
    return start(List.of(), more, arguments);
  }

  Jvm start(List<String> prefix, Map<String, String> more, Object... arguments) throws IOException {
    Map<String, String> environment = new HashMap<>(more);
    environment.put("MARKS", directory.toString());
    environment.put("FORERUN_FAILURE_TIMEOUT", failureTimeout);
    started.add(new Jvm(directory, prefix, environment, Main.class, arguments));
    return started.get(started.size() - 1);
  }

  Jvm coordinator() throws IOException {
    return start(Map.of(), "run", study, "--out", results(), "--listen", address, "--workers", 0);
  }

  Jvm worker() throws IOException {
    return start(Map.of(), "worker", "--join", address, "--workers", 2);
  }

  Path results() {
    return directory.resolve("results");
  }

  void awaitWork(Jvm worker) throws Exception {
    worker.await(() -> Files.exists(directory.resolve(String.valueOf(worker.pid()))));
  }

  void finish(Jvm coordinator, Jvm... workers) throws Exception {
    Files.delete(directory.resolve("slow"));
    Files.deleteIfExists(directory.resolve("stuck"));
    coordinator.awaitExit(0);
    assertThat(results().resolve("posterior.csv")).hasSameBinaryContentAs(undisturbed);
    assertThat(CliRun.summary(results()).get("failed_simulations").asLong()).isZero();
    for (Jvm worker : workers) {
      worker.awaitExit(0);
    }
  }
}
