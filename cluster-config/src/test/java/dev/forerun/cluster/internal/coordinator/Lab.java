package dev.forerun.cluster.internal.coordinator;

import dev.forerun.actors.internal.pool.Background;
import dev.forerun.cluster.internal.net.Addresses;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.shipping.StudyBundle;
import dev.forerun.cluster.internal.worker.WorkerNode;
import dev.forerun.protocol.internal.Manifest;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** A coordinator and worker nodes in this JVM, talking over loopback. */
final class Lab implements AutoCloseable {
  record Node(WorkerNode node, Errands errands, CompletableFuture<Void> exit) {}

  final int port = freePort();
  final List<String> notices = new CopyOnWriteArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private final List<ClusterEngine> engines = new ArrayList<>();

  static int freePort() {
    return Addresses.claim(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)).getPort();
  }

  /** Nodes in one busy JVM should not take each other for dead. */
  ClusterSettings settings(Path profile, Map<String, String> flags) {
    Map<String, String> all = new HashMap<>();
    all.put("listen", "127.0.0.1:" + port);
    all.put("join", "127.0.0.1:" + port);
    all.put("failure-timeout", "30s");
    all.putAll(flags);
    return ClusterSettings.load(profile, Map.of(), all);
  }

  ClusterEngine coordinator(int ownWorkers, Map<String, String> flags) {
    StudyBundle study =
        StudyBundle.of(new Manifest.Study("study.yaml", "", List.of()), Path.of(""), List.of());
    engines.add(new ClusterEngine(settings(null, flags), "1.0", study, ownWorkers, notices::add));
    return engines.get(engines.size() - 1);
  }

  Node worker(Errands errands, Map<String, String> flags) {
    return worker(errands, "1.0", settings(null, flags));
  }

  Node worker(Errands errands, String version, ClusterSettings settings) {
    WorkerNode node =
        new WorkerNode(
            settings,
            version,
            2,
            study -> errands,
            Path.of(System.getProperty("java.io.tmpdir")),
            notices::add);
    nodes.add(new Node(node, errands, CompletableFuture.runAsync(node::run, Background.EXECUTOR)));
    return nodes.get(nodes.size() - 1);
  }

  void awaitNotice(String part) throws InterruptedException {
    while (notices.stream().noneMatch(notice -> notice.contains(part))) {
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    engines.forEach(ClusterEngine::close);
    nodes.forEach(node -> node.node().stop());
    nodes.forEach(node -> Background.await(node.exit(), 30));
  }
}
