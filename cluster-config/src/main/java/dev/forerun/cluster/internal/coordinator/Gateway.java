package dev.forerun.cluster.internal.coordinator;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Subscribe;
import dev.forerun.cluster.internal.net.Nodes;
import dev.forerun.protocol.internal.Envelope;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import dev.forerun.protocol.internal.Envelope.Reason;
import dev.forerun.protocol.internal.Hello;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The coordinator's entry in the receptionist. It gives each worker node that calls a session. */
final class Gateway extends AbstractBehavior<Gateway.Command> {
  sealed interface Command {}

  /** {@code done} completes when every worker node in the cluster has heard the goodbye. */
  record Shut(Goodbye goodbye, CompletableFuture<Boolean> done) implements Command {}

  private record Called(Hello hello) implements Command {}

  private record SessionEnded(ActorRef<Envelope> peer) implements Command {}

  private record MemberChanged(ClusterEvent.MemberEvent event) implements Command {}

  private final Session.Terms terms;
  private final Map<ActorRef<Envelope>, ActorRef<Session.Command>> sessions = new HashMap<>();
  private final Set<Address> members = new HashSet<>();

  /** A late or repeated Hello must not start a second session with the same agent. */
  private final Set<ActorRef<Envelope>> answered = new HashSet<>();

  private @Nullable Shut shut;

  static Behavior<Command> create(Session.Terms terms) {
    return Behaviors.setup(context -> new Gateway(context, terms));
  }

  private Gateway(ActorContext<Command> context, Session.Terms terms) {
    super(context);
    this.terms = terms;
    Cluster.get(context.getSystem())
        .subscriptions()
        .tell(
            Subscribe.create(
                context.messageAdapter(ClusterEvent.MemberEvent.class, MemberChanged::new),
                ClusterEvent.MemberEvent.class));
    context
        .getSystem()
        .receptionist()
        .tell(
            Receptionist.register(Nodes.GATEWAY, context.messageAdapter(Hello.class, Called::new)));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onCommand).build();
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof Called called) {
      onHello(called.hello());
    } else if (command instanceof MemberChanged changed) {
      onMember(changed.event());
    } else if (command instanceof SessionEnded ended) {
      sessions.remove(ended.peer());
    } else if (command instanceof Shut order) {
      shut = order;
      sessions.values().forEach(session -> session.tell(new Session.Dismiss(order.goodbye())));
    }
    if (shut != null && sessions.isEmpty() && allMembersAnswered()) {
      shut.done().complete(true);
    }
    return this;
  }

  private void onHello(Hello hello) {
    ActorRef<Envelope> peer = hello.replyTo();
    boolean first = answered.add(peer);
    ActorRef<Session.Command> known = sessions.get(peer);
    if (known != null) {
      known.tell(Session.Signal.GREET);
    } else if (shut != null) {
      peer.tell(shut.goodbye());
    } else if (!hello.version().equals(terms.version())) {
      refuse(hello, first);
    } else if (first) {
      ActorRef<Session.Command> session = getContext().spawnAnonymous(Session.create(hello, terms));
      getContext().watchWith(session, new SessionEnded(peer));
      sessions.put(peer, session);
    } else {
      peer.tell(new Goodbye(Reason.LEFT, "the coordinator had given this node up"));
    }
  }

  private void refuse(Hello hello, boolean first) {
    String cause =
        "the worker runs Forerun %s and the coordinator Forerun %s; install the same version on both"
            .formatted(hello.version(), terms.version());
    hello.replyTo().tell(new Goodbye(Reason.UNFIT, cause));
    if (first) {
      terms.roster().say("node " + Session.nodeName(hello) + " is refused: " + cause);
    }
  }

  private void onMember(ClusterEvent.MemberEvent event) {
    Member member = event.member();
    if (event instanceof ClusterEvent.MemberRemoved) {
      members.remove(member.address());
      answered.removeIf(peer -> isAt(peer, member.address()));
      sessions.forEach(
          (peer, session) -> {
            if (isAt(peer, member.address())) {
              session.tell(Session.Signal.NODE_REMOVED);
            }
          });
    } else if (member.hasRole(Nodes.WORKER)) {
      members.add(member.address());
    }
  }

  private boolean allMembersAnswered() {
    return members.stream()
        .allMatch(member -> answered.stream().anyMatch(peer -> isAt(peer, member)));
  }

  private static boolean isAt(ActorRef<Envelope> peer, Address address) {
    return peer.path().address().equals(address);
  }
}
