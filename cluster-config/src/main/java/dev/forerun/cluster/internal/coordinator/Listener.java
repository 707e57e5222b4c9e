package dev.forerun.cluster.internal.coordinator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import dev.forerun.actors.internal.ActorSystems;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.cluster.internal.net.Nodes;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The coordinator's membership of the cluster, in an actor system apart from the study's. Should
 * Akka ever down this member, it starts again and the workers rejoin, while the study only waits.
 */
final class Listener {
  private static final int FAREWELL_SECONDS = 4;

  private record Member(ActorSystem<Void> system, ActorRef<Gateway.Command> gateway) {}

  private final ClusterSettings settings;
  private final InetSocketAddress bind;
  private final InetSocketAddress known;
  private final Session.Terms terms;
  private Member member;
  private boolean closed;

  Listener(
      ClusterSettings settings,
      InetSocketAddress bind,
      InetSocketAddress known,
      Session.Terms terms) {
    this.settings = settings;
    this.bind = bind;
    this.known = known;
    this.terms = terms;
    member = found();
  }

  private Member found() {
    ActorSystem<Void> system = Nodes.start(settings, Nodes.COORDINATOR, bind, known);
    Cluster cluster = Cluster.get(system);
    cluster.manager().tell(Join.create(cluster.selfMember().address()));
    Member founder =
        new Member(system, ActorSystems.spawn(system, Gateway.create(terms), "gateway"));
    var unused = system.getWhenTerminated().thenRun(this::restartSoon);
    return founder;
  }

  private void restartSoon() {
    CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Background.EXECUTOR)
        .execute(this::restart);
  }

  private synchronized void restart() {
    if (closed) {
      return;
    }
    try {
      member = found();
      terms.roster().say("the cluster has formed anew; its workers will rejoin");
    } catch (RunFailedException notYet) {
      terms.roster().say(notYet.getMessage() + "; trying again");
      restartSoon();
    }
  }

  synchronized ActorSystem<Void> system() {
    return member.system();
  }

  synchronized void close(Goodbye goodbye) {
    if (!closed) {
      closed = true;
      CompletableFuture<Boolean> heard = new CompletableFuture<>();
      member.gateway().tell(new Gateway.Shut(goodbye, heard));
      Background.await(heard, FAREWELL_SECONDS);
      ActorSystems.stop(member.system());
    }
  }
}
