package dev.forerun.cluster.internal.coordinator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.UniqueAddress;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import akka.cluster.typed.Subscribe;
import dev.forerun.cluster.internal.net.Nodes;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Gives each member that joins a session, and downs the member when its session ends. Nothing else
 * downs a node, so a fault between two workers, or on one's link, costs no other its place.
 */
final class Gateway extends AbstractBehavior<Gateway.Command> {
  sealed interface Command {}

  /** {@code done} completes when every worker node in the cluster has heard the goodbye. */
  record Shut(Goodbye goodbye, CompletableFuture<Boolean> done) implements Command {}

  private record MemberChanged(ClusterEvent.MemberEvent event) implements Command {}

  private record SessionEnded(Member member) implements Command {}

  private final Session.Terms terms;
  private final Cluster cluster;
  private final Map<UniqueAddress, ActorRef<Session.Command>> sessions = new HashMap<>();
  private @Nullable Shut shut;

  static Behavior<Command> create(Session.Terms terms) {
    return Behaviors.setup(context -> new Gateway(context, terms));
  }

  private Gateway(ActorContext<Command> context, Session.Terms terms) {
    super(context);
    this.terms = terms;
    cluster = Cluster.get(context.getSystem());
    Class<ClusterEvent.MemberEvent> events = ClusterEvent.MemberEvent.class;
    cluster
        .subscriptions()
        .tell(Subscribe.create(context.messageAdapter(events, MemberChanged::new), events));
    cluster.manager().tell(Join.create(cluster.selfMember().address()));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(MemberChanged.class, changed -> onMember(changed.event()))
        .onMessage(SessionEnded.class, ended -> onSessionEnded(ended.member()))
        .onMessage(Shut.class, this::onShut)
        .onSignal(PostStop.class, signal -> onStopped())
        .build();
  }

  private Behavior<Command> onMember(ClusterEvent.MemberEvent event) {
    Member member = event.member();
    if (event instanceof ClusterEvent.MemberJoined && member.hasRole(Nodes.WORKER)) {
      var session = getContext().spawnAnonymous(Session.create(member.address(), terms));
      getContext().watchWith(session, new SessionEnded(member));
      sessions.put(member.uniqueAddress(), session);
      if (shut != null) {
        session.tell(new Session.Dismiss(shut.goodbye()));
      }
    } else if (event instanceof ClusterEvent.MemberDowned
        || event instanceof ClusterEvent.MemberRemoved) {
      // Akka downs a member when another process joins from its address.
      Optional.ofNullable(sessions.remove(member.uniqueAddress()))
          .ifPresent(session -> session.tell(Session.Signal.DOWNED));
    }
    return this;
  }

  private Behavior<Command> onSessionEnded(Member member) {
    if (sessions.remove(member.uniqueAddress()) != null) {
      cluster.manager().tell(new Down(member.address()));
    }
    if (shut != null && sessions.isEmpty()) {
      shut.done().complete(true);
    }
    return this;
  }

  /** Should Akka end the network by itself, the run must not wait for nodes that cannot come. */
  private Behavior<Command> onStopped() {
    if (shut == null) {
      terms.roster().giveUpIfAlone("the coordinator's network stopped; resume the run");
    }
    return this;
  }

  private Behavior<Command> onShut(Shut order) {
    shut = order;
    sessions.values().forEach(session -> session.tell(new Session.Dismiss(order.goodbye())));
    if (sessions.isEmpty()) {
      order.done().complete(true);
    }
    return this;
  }
}
