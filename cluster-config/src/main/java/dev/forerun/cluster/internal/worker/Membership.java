package dev.forerun.cluster.internal.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import dev.forerun.actors.internal.ActorSystems;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.cluster.internal.net.Addresses;
import dev.forerun.cluster.internal.net.Nodes;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.settings.Endpoint;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import dev.forerun.protocol.internal.Envelope.Reason;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * One life of a worker node in the cluster. Akka never takes a removed member back, so a node
 * rejoins by ending its actor system and starting another.
 */
final class Membership implements AutoCloseable {
  private static final Duration LEAST_JOIN_TIME = Duration.ofSeconds(20);
  private static final int LEAVE_SECONDS = 3;

  private final ClusterSettings settings;
  private final InetAddress host;
  private final ActorSystem<Void> system;
  private final ActorRef<Agent.Command> agent;
  private final Agent.Progress progress =
      new Agent.Progress(new CompletableFuture<>(), new CompletableFuture<>());

  /** Starts the actor system, which is then ready to join a coordinator near that address. */
  Membership(ClusterSettings settings, Agent.Terms terms, InetSocketAddress expected) {
    this.settings = settings;
    host = host(settings, expected);
    settings.security().permit(host);
    int port = settings.host().map(Endpoint::port).orElse(0);
    InetSocketAddress own = new InetSocketAddress(host, port);
    if (settings.host().isPresent()) {
      Addresses.claim(own);
    }
    system = Nodes.start(settings, Nodes.WORKER, own, own);
    agent = Adapter.spawn(system.classicSystem(), Agent.create(terms, progress), "agent");
  }

  private static InetAddress host(ClusterSettings settings, InetSocketAddress coordinator) {
    return settings
        .host()
        .map(Endpoint::resolve)
        .filter(address -> !address.isAnyLocalAddress())
        .orElseGet(() -> Addresses.toward(coordinator));
  }

  boolean reaches(InetSocketAddress coordinator) {
    return host.equals(host(settings, coordinator));
  }

  /** Joins, works, and returns why the session is over. */
  Goodbye serve(InetSocketAddress coordinator, CompletableFuture<?> stop) {
    agent.tell(new Agent.Call(Addresses.akka(coordinator)));
    long joinMillis =
        Math.max(LEAST_JOIN_TIME.toMillis(), 2 * settings.failureTimeout().toMillis());
    CompletableFuture.anyOf(progress.invited(), progress.ended(), stop)
        .completeOnTimeout(false, joinMillis, TimeUnit.MILLISECONDS)
        .join();
    if (!wasInvited() && !stop.isDone()) {
      progress.ended().complete(unanswered(coordinator));
    }
    CompletableFuture.anyOf(progress.ended(), stop).join();
    agent.tell(Agent.Signal.LEAVE);
    Background.await(progress.ended(), LEAVE_SECONDS);
    return progress.ended().getNow(new Goodbye(Reason.LEFT, "this node was told to stop"));
  }

  private Goodbye unanswered(InetSocketAddress coordinator) {
    return new Goodbye(
        Reason.LEFT,
        Addresses.spell(coordinator)
            + " does not let this node join; check that this is the address the coordinator"
            + " printed, that both use the same --tls, and that it can connect to this node at "
            + Addresses.spell(system.address()));
  }

  boolean wasInvited() {
    return progress.invited().isDone();
  }

  @Override
  public void close() {
    ActorSystems.stop(system);
  }
}
