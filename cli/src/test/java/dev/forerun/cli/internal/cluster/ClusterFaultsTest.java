package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real processes on loopback. Whatever befalls them, the posterior is that of an undisturbed local
 * run, byte for byte.
 */
class ClusterFaultsTest {
  /** While the file "slow" exists, it crawls and leaves a mark named after its JVM. */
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
  private static Path study;
  private static Path undisturbed;

  @TempDir Path directory;
  private final List<Jvm> started = new ArrayList<>();
  private String address;
  private String failureTimeout = "10s";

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

  private Jvm start(Map<String, String> more, Object... arguments) throws IOException {
    Map<String, String> environment = new HashMap<>(more);
    environment.put("MARKS", directory.toString());
    environment.put("FORERUN_FAILURE_TIMEOUT", failureTimeout);
    started.add(new Jvm(directory, environment, arguments));
    return started.get(started.size() - 1);
  }

  private Jvm coordinator() throws IOException {
    return start(Map.of(), "run", study, "--out", results(), "--listen", address, "--workers", 0);
  }

  private Jvm worker() throws IOException {
    return start(Map.of(), "worker", "--join", address, "--workers", 2);
  }

  private Path results() {
    return directory.resolve("results");
  }

  private void awaitWork(Jvm worker) throws Exception {
    worker.await(() -> Files.exists(directory.resolve(String.valueOf(worker.pid()))));
  }

  private void finish(Jvm coordinator, Jvm... workers) throws Exception {
    Files.delete(directory.resolve("slow"));
    coordinator.awaitExit(0);
    assertThat(results().resolve("posterior.csv")).hasSameBinaryContentAs(undisturbed);
    assertThat(CliRun.summary(results()).get("failed_simulations").asLong()).isZero();
    for (Jvm worker : workers) {
      worker.awaitExit(0);
    }
  }

  @Test
  void twoOfThreeWorkersAreKilled() throws Exception {
    List<Jvm> workers = List.of(worker(), worker(), worker());
    Jvm coordinator = coordinator();
    for (Jvm worker : workers) {
      awaitWork(worker);
    }
    workers.get(0).signal("KILL");
    workers.get(1).signal("KILL");
    long killed = System.nanoTime();

    coordinator.awaitOutput("was lost", 2);
    assertThat(Duration.ofNanos(System.nanoTime() - killed)).isLessThan(Duration.ofSeconds(20));
    finish(coordinator, workers.get(2));
    assertThat(coordinator.output()).doesNotContain("formed anew");
  }

  @Test
  void theOnlyWorkerIsFrozenAndThawed() throws Exception {
    failureTimeout = "6s";
    Jvm coordinator = coordinator();
    Jvm worker = worker();
    awaitWork(worker);
    worker.signal("STOP");
    coordinator.awaitOutput("was lost", 1);
    worker.signal("CONT");

    coordinator.awaitOutput("joined with 2 workers", 2);
    finish(coordinator, worker);
  }

  @Test
  void aWorkerJoinsLateAndTheFirstLeaves() throws Exception {
    Jvm coordinator = coordinator();
    coordinator.awaitOutput("waiting for workers", 1);
    Jvm first = worker();
    awaitWork(first);
    Jvm late = start(Map.of("FORERUN_JOIN", address, "FORERUN_WORKERS", "3"), "worker");
    awaitWork(late);
    first.signal("TERM");

    coordinator.awaitOutput("node \\S+ left", 1);
    finish(coordinator, late);
    assertThat(coordinator.output()).contains("joined with 3 workers").doesNotContain("was lost");
  }

  @Test
  void theCoordinatorIsKilledAndResumed() throws Exception {
    failureTimeout = "6s";
    Jvm worker = worker();
    Jvm killed = coordinator();
    awaitWork(worker);
    Thread.sleep(3000);
    killed.signal("KILL");
    killed.awaitExit(137);

    finish(start(Map.of(), "resume", results(), "--listen", address, "--workers", 0), worker);
  }

  @Test
  @Tag("long")
  void theCoordinatorIsTerminatedAndResumed() throws Exception {
    Jvm worker = worker();
    Jvm terminated = coordinator();
    awaitWork(worker);
    terminated.signal("TERM");
    worker.awaitOutput("the coordinator was stopped", 1);
    terminated.await(() -> ProcessHandle.of(terminated.pid()).isEmpty());

    finish(start(Map.of(), "resume", results(), "--listen", address, "--workers", 0), worker);
  }

  @Test
  @Tag("long")
  void theCoordinatorIsFrozenAndThawed() throws Exception {
    failureTimeout = "6s";
    Jvm coordinator = coordinator();
    List<Jvm> workers = List.of(worker(), worker());
    for (Jvm worker : workers) {
      awaitWork(worker);
    }
    coordinator.signal("STOP");
    for (Jvm worker : workers) {
      worker.awaitOutput("joining", 2);
    }
    coordinator.signal("CONT");

    coordinator.awaitOutput("joined with", 4);
    finish(coordinator, workers.get(0), workers.get(1));
  }

  @Test
  void onlyTheRightCertificateJoins() throws Exception {
    Path ours = directory.resolve("ours");
    Path theirs = directory.resolve("theirs");
    assertThat(CliRun.of("certificates", ours).exitCode()).isZero();
    assertThat(CliRun.of("certificates", theirs).exitCode()).isZero();
    Path profile =
        Files.writeString(
            directory.resolve("cluster.conf"),
            "forerun { listen = \"%s\", join = [${forerun.listen}], tls = ours }"
                .formatted(address));
    Jvm coordinator =
        start(Map.of(), "run", study, "--out", results(), "--config", profile, "--workers", 0);

    Jvm stranger = start(Map.of(), "worker", "--join", address, "--tls", theirs);
    stranger.awaitExit(2);
    assertThat(stranger.output()).contains("has other certificates");
    assertThat(coordinator.output()).doesNotContain("joined");

    finish(coordinator, start(Map.of(), "worker", "--config", profile));
  }

  @Test
  void nodesThatCannotStartTheModelCountNoFailures() throws Exception {
    Jvm coordinator = coordinator();
    Jvm noPython = start(Map.of("PATH", directory.toString()), "worker", "--join", address);
    Jvm brokenPython =
        start(Map.of("PYTHONHOME", directory.toString()), "worker", "--join", address);
    noPython.awaitExit(1);
    brokenPython.awaitExit(1);

    assertThat(coordinator.output())
        .contains("gets no work: the program 'python3'", "gets no work: the model cannot start");
    finish(coordinator, worker());
  }
}
