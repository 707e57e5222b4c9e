package dev.forerun.cluster.internal.coordinator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import dev.forerun.actors.internal.ActorSystems;
import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.cluster.internal.net.Addresses;
import dev.forerun.cluster.internal.net.Nodes;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.settings.Endpoint;
import dev.forerun.cluster.internal.settings.Security;
import dev.forerun.cluster.internal.shipping.StudyBundle;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import dev.forerun.protocol.internal.Envelope.Reason;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** An engine whose workers are also those of whichever nodes join it. */
public final class ClusterEngine implements Engine {
  private static final int FAREWELL_SECONDS = 4;
  private static final int TIMEOUTS_FOR_A_FIT_NODE = 3;

  private final Engine local;
  private final ClusterWorkers workers;
  private final ActorSystem<Void> network;
  private final ActorRef<Gateway.Command> gateway;
  private final InetSocketAddress address;

  /**
   * Listens where the settings say.
   *
   * @param version what a worker node must run too
   * @param study what a worker node builds the workload from
   * @param ownWorkers how many workers the coordinator has itself, possibly none
   * @param notices takes a line whenever a node comes or goes, from any thread
   */
  public ClusterEngine(
      ClusterSettings settings,
      String version,
      StudyBundle study,
      int ownWorkers,
      Consumer<String> notices) {
    InetSocketAddress bind = check(settings);
    address = known(settings, bind);
    Duration timeout = settings.failureTimeout();
    Roster roster = new Roster(ownWorkers, timeout.multipliedBy(TIMEOUTS_FOR_A_FIT_NODE), notices);
    local = Engine.local(Math.max(1, ownWorkers));
    workers = new ClusterWorkers(roster, local.workers(), ownWorkers);
    try {
      network = Nodes.start(settings, Nodes.COORDINATOR, bind, address);
    } catch (RuntimeException failure) {
      local.close();
      throw failure;
    }
    Session.Terms terms = new Session.Terms(version, study, timeout, roster);
    gateway = ActorSystems.spawn(network, Gateway.create(terms), "gateway");
    notices.accept(invitation(settings.security()));
  }

  /** Throws an InputException unless a coordinator may and can listen as the settings say. */
  public static InetSocketAddress check(ClusterSettings settings) {
    Endpoint listen = settings.listen().orElseThrow();
    InetSocketAddress wanted = new InetSocketAddress(listen.resolve(), listen.port());
    settings.security().permit(wanted.getAddress());
    var unused = settings.security().context();
    return Addresses.claim(wanted);
  }

  private static InetSocketAddress known(ClusterSettings settings, InetSocketAddress bind) {
    if (settings.advertise().isPresent()) {
      Endpoint outside = settings.advertise().get();
      return new InetSocketAddress(
          outside.resolve(), outside.port() == 0 ? bind.getPort() : outside.port());
    }
    return bind.getAddress().isAnyLocalAddress()
        ? new InetSocketAddress(Addresses.primary(), bind.getPort())
        : bind;
  }

  private String invitation(Security security) {
    boolean loopback = address.getAddress().isLoopbackAddress();
    String guard = security.tls().map(tls -> " --tls " + tls).orElse(loopback ? "" : " --insecure");
    return "listening%s; add workers with: forerun worker --join %s%s"
        .formatted(loopback ? " on this machine only" : "", Addresses.spell(address), guard);
  }

  @Override
  public ActorSystem<Void> system() {
    return local.system();
  }

  @Override
  public WorkerSource workers() {
    return workers;
  }

  ActorSystem<Void> networkSystem() {
    return network;
  }

  /** Closes the engine, but tells the worker nodes to wait for the study to be resumed. */
  public void suspend() {
    stop(new Goodbye(Reason.LEFT, "the coordinator was stopped"));
  }

  /** Tells the worker nodes that the study is over. */
  @Override
  public void close() {
    stop(new Goodbye(Reason.ENDED, "the study has ended"));
  }

  private void stop(Goodbye goodbye) {
    local.close();
    if (!network.whenTerminated().isCompleted()) {
      CompletableFuture<Boolean> heard = new CompletableFuture<>();
      gateway.tell(new Gateway.Shut(goodbye, heard));
      Background.await(heard, FAREWELL_SECONDS);
      ActorSystems.stop(network);
    }
  }
}
