package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Processes on loopback are killed, frozen and refused. */
class ClusterFaultsTest extends FaultTrial {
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

  /** The property forerun.evictions asks for more. */
  @Test
  @Tag("long")
  void everyEvictionEndsInARejoin() throws Exception {
    failureTimeout = "2s";
    Files.createFile(directory.resolve("stuck"));
    Jvm coordinator = coordinator();
    Jvm worker =
        start(Map.of(), "worker", "--join", address, "--workers", 1, "--host", Jvm.freeAddress());
    awaitWork(worker);
    for (int eviction = 0; eviction < Integer.getInteger("forerun.evictions", 2); eviction++) {
      int losses = coordinator.count("was lost");
      worker.signal("STOP");
      coordinator.awaitOutput("was lost", losses + 1);
      int joins = coordinator.count("joined with");
      worker.signal("CONT");
      coordinator.awaitOutput("joined with", joins + 1);
    }
    finish(coordinator, worker);
  }

  @Test
  @Tag("long")
  void aTicketThatCrashesItsNodeIsSetAsideOnceThatIsProven() throws Exception {
    failureTimeout = "4s";
    Files.delete(directory.resolve("slow"));
    Files.createFile(directory.resolve("fatal"));
    Jvm coordinator = coordinator();
    for (int node = 0; node < 2; node++) {
      start(Map.of(), "worker", "--join", address, "--workers", 1).awaitExit(137);
    }
    start(Map.of(), "worker", "--join", address, "--workers", 1).awaitExit(0);
    coordinator.awaitExit(0);
    // Until its node is given up, the ticket may also be warned of as a straggler.
    assertThat(CliRun.summary(results()).get("warnings").toString()).contains("set aside");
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
    failureTimeout = "60s";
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
