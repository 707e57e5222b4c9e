package dev.forerun.cluster.internal.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.cluster.Member;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.cluster.internal.net.Nodes;
import dev.forerun.cluster.internal.settings.Certificates;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.model.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ClusterTest {
  private final Lab lab = new Lab();

  @AfterEach
  void closeLab() {
    lab.close();
  }

  @Test
  void largeValuesCrossASecuredClusterWholeAndOnceAndStrangersStayOut(@TempDir Path directory)
      throws Exception {
    Path ours = directory.resolve("ours");
    Path theirs = directory.resolve("theirs");
    Path mixed = Files.createDirectory(directory.resolve("mixed"));
    Certificates.create(ours, "forerun", 1);
    Certificates.create(theirs, "forerun", 1);
    Files.copy(theirs.resolve("node.p12"), mixed.resolve("node.p12"));
    Files.copy(ours.resolve("trust.p12"), mixed.resolve("trust.p12"));

    ClusterEngine engine = lab.coordinator(0, Map.of("tls", ours.toString()));
    Lab.Node other = lab.worker(new Errands(2), Map.of("tls", theirs.toString()));
    Lab.Node wrongKey = lab.worker(new Errands(3), Map.of("tls", mixed.toString(), "wait", "5s"));
    lab.worker(new Errands(4), Map.of());
    Lab.Node member = lab.worker(new Errands(1), Map.of("tls", ours.toString()));

    double[][] population = new double[100_000][20];
    Arrays.setAll(population, row -> IntStream.range(0, 20).mapToDouble(i -> row).toArray());
    List<Errands.SumRow> rows =
        IntStream.range(0, 5000).mapToObj(i -> new Errands.SumRow(20 * i + 19)).toList();
    try (var pool = engine.open(new Errands(0))) {
      assertThat(pool.runAll(rows, List.of(new Shared("population", population))))
          .extracting(sum -> sum[0])
          .isEqualTo(rows.stream().map(task -> 20.0 * task.row()).toList());
      double[] output = pool.submit(new Errands.Count(1_250_000)).join();
      assertThat(Arrays.mismatch(output, IntStream.range(0, 1_250_000).asDoubleStream().toArray()))
          .isEqualTo(-1);
    }
    assertThat(member.errands().valuesSeen.size()).isEqualTo(1);
    assertThatThrownBy(other.exit()::join)
        .hasCauseInstanceOf(InputException.class)
        .hasMessageContaining("has other certificates");
    assertThatThrownBy(wrongKey.exit()::join).hasMessageContaining("no coordinator took this node");
    assertThat(Cluster.get(engine.networkSystem()).state().members().size()).isEqualTo(2);

    engine.close();
    member.exit().join();
  }

  @Test
  void nodesComeAndGoAndNoTaskIsLost() throws Exception {
    Lab.Node early = lab.worker(new Errands(1), Map.of());
    lab.awaitNotice("waiting for a coordinator");
    ClusterEngine engine = lab.coordinator(0, Map.of());
    try (var pool = engine.open(new Errands(0))) {
      List<CompletableFuture<double[]>> held =
          List.of(pool.submit(new Errands.Hold()), pool.submit(new Errands.Hold()));
      early.errands().holding.acquire(2);
      assertThat(engine.nodes()).extracting(NodeStatus::workers).containsExactly(2);
      held.get(0).cancel(true);
      assertThatThrownBy(() -> pool.runAll(List.of(new Errands.Complain()), List.of()))
          .isInstanceOf(InputException.class)
          .hasMessage("row 3 is empty");

      lab.notices.clear();
      early.node().stop();
      early.exit().join();
      lab.awaitNotice("waiting for workers");

      Errands unable = new Errands(2);
      unable.opens = false;
      Lab.Node bare = lab.worker(unable, Map.of());
      Lab.Node newer = lab.worker(new Errands(3), "2.0", lab.settings(null, Map.of()));
      assertThatThrownBy(bare.exit()::join).hasMessageContaining("no interpreter");
      assertThatThrownBy(newer.exit()::join)
          .hasMessageContaining("the worker runs Forerun 2.0 and the coordinator Forerun 1.0");
      lab.awaitNotice("gets no work: no interpreter");
      lab.awaitNotice("is refused");

      lab.worker(quick(4), Map.of());
      assertThat(held.get(1).join()).containsExactly(4);
    }
  }

  @Test
  void anEvictedNodeRejoinsOnItsOwnPortAndItsTaskIsNotBlamed() throws Exception {
    Map<String, String> flags =
        Map.of("failure-timeout", "3s", "host", "127.0.0.1:" + Lab.freePort());
    Lab.Node node = lab.worker(new Errands(1), flags);
    ClusterEngine engine = lab.coordinator(0, Map.of());
    try (var pool = engine.open(new Errands(0))) {
      CompletableFuture<double[]> held = pool.submit(new Errands.Hold());
      Cluster cluster = Cluster.get(engine.networkSystem());
      for (int eviction = 1; eviction <= 3; eviction++) {
        node.errands().holding.acquire();
        node.errands().holds = eviction < 3;
        for (Member member : cluster.state().getMembers()) {
          if (member.hasRole(Nodes.WORKER)) {
            cluster.manager().tell(new Down(member.address()));
          }
        }
      }
      assertThat(held.join()).containsExactly(1);
    }
  }

  @Test
  void aRunDoesNotWaitForNodesOnceItsNetworkHasStopped() throws Exception {
    ClusterEngine engine = lab.coordinator(0, Map.of());
    CompletableFuture<double[]> task = engine.open(new Errands(0)).submit(new Errands.Hold());
    lab.awaitNotice("waiting for workers");
    while (Cluster.get(engine.networkSystem()).state().members().isEmpty()) {
      Thread.sleep(20);
    }
    engine.networkSystem().terminate();
    assertThatThrownBy(task::join).hasMessageContaining("network stopped");
  }

  @Test
  @Tag("long")
  void aRunEndsWhenNoNodeThatJoinsCanStartTheModel() {
    Errands unable = new Errands(1);
    unable.opens = false;
    lab.worker(unable, Map.of("stay", "true"));
    ClusterEngine engine = lab.coordinator(0, Map.of("failure-timeout", "3s"));
    assertThatThrownBy(engine.open(new Errands(0)).submit(new Errands.Hold())::join)
        .hasMessageContaining("no node that joined can run the study: no interpreter");
  }

  @Test
  @Tag("long")
  void aWorkerWaitsOutASuspensionAndStaysForTheNextStudyIfTold() {
    Lab.Node node = lab.worker(quick(1), Map.of("stay", "true"));
    for (int study = 0; study < 3; study++) {
      ClusterEngine engine = lab.coordinator(0, Map.of());
      assertThat(engine.open(new Errands(0)).submit(new Errands.Hold()).join()).containsExactly(1);
      if (study == 0) {
        engine.suspend();
      } else {
        engine.close();
      }
    }
    assertThat(node.exit()).isNotDone();
  }

  @Test
  void aWorkerFindsItsCoordinatorInDnsAndHelpsItsOwnWorkers(@TempDir Path directory)
      throws Exception {
    try (NameServer dns = new NameServer(lab.port)) {
      Path profile =
          Files.writeString(
              directory.resolve("dns.conf"),
              """
              akka.io.dns.async-dns { nameservers = ["127.0.0.1:%s"], search-domains = [], ndots = 1 }
              """
                  .formatted(dns.port()));
      lab.worker(quick(1), "1.0", lab.settings(profile, Map.of("join", "_forerun._tcp.lab.test")));
      Errands own = new Errands(0);
      ClusterEngine engine = lab.coordinator(1, Map.of());
      try (var pool = engine.open(own)) {
        var unused = pool.submit(new Errands.Hold());
        own.holding.acquire();
        assertThat(pool.submit(new Errands.Hold()).join()).containsExactly(1);
        assertThat(pool.workers()).isEqualTo(3);
      }
    }
  }

  private static Errands quick(int node) {
    Errands errands = new Errands(node);
    errands.holds = false;
    return errands;
  }
}
