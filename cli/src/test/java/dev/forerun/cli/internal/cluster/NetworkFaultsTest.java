package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A coordinator and two worker hosts that can never reach each other, while the tickets from part
 * of the prior take as long as the faults last. The property forerun.rounds repeats the faults.
 */
@Tag("long")
class NetworkFaultsTest extends FaultTrial {
  private static final int ROUNDS = Integer.getInteger("forerun.rounds", 1);
  private static final Map<String, String> OPEN = Map.of("FORERUN_INSECURE", "true");

  @Test
  void noFaultOfTheNetworkAndNoPreemptionBiasesThePosterior() throws Exception {
    failureTimeout = "4s";
    address = "10.9.0.1:2552";
    Files.createFile(directory.resolve("stuck"));
    try (Network network = new Network(directory, 3)) {
      Jvm coordinator =
          start(
              network.on(1),
              OPEN,
              "run",
              study,
              "--out",
              results(),
              "--listen",
              address,
              "--workers",
              0);
      Jvm second = worker(network, 2);
      Jvm third = worker(network, 3);
      awaitWork(second);
      awaitWork(third);
      for (int round = 0; round < ROUNDS; round++) {
        cutUntilLost(network, "cut 1>2", coordinator);
        cutUntilLost(network, "cut 2>1", coordinator);
        for (int flap = 1; flap <= 3; flap++) {
          network.set("cut 1>2 2>1");
          Thread.sleep(1500L * flap);
          network.set("cut");
          Thread.sleep(1000);
        }
        int joins = coordinator.count("3:\\d+ joined");
        third.signal("KILL");
        third = worker(network, 3);
        coordinator.awaitOutput("3:\\d+ joined", joins + 1);
      }
      network.set("slow 0.2 0.02");
      cutUntilLost(network, "cut 1>2 2>1", coordinator);
      finish(coordinator);
      assertThat(network.set("cut")).as("packets between the workers").isZero();
    }
  }

  private Jvm worker(Network network, int host) throws IOException {
    return start(network.on(host), OPEN, "worker", "--join", address, "--workers", 2);
  }

  private static void cutUntilLost(Network network, String cut, Jvm coordinator) throws Exception {
    coordinator.await(
        () -> {
          String said = coordinator.output();
          return said.substring(said.lastIndexOf("node 10.9.0.2:"))
              .matches("(?s)node \\S+ joined.*");
        });
    int losses = coordinator.count("0\\.2:\\d+ was lost");
    network.set(cut);
    coordinator.awaitOutput("0\\.2:\\d+ was lost", losses + 1);
    int joins = coordinator.count("0\\.2:\\d+ joined");
    network.set("cut");
    coordinator.awaitOutput("0\\.2:\\d+ joined", joins + 1);
  }
}
