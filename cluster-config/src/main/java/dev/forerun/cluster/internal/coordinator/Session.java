package dev.forerun.cluster.internal.coordinator;

import akka.actor.ActorSelection;
import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.cluster.internal.net.Addresses;
import dev.forerun.cluster.internal.net.Channel;
import dev.forerun.cluster.internal.shipping.StudyBundle;
import dev.forerun.protocol.internal.Envelope;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import dev.forerun.protocol.internal.Envelope.Reason;
import dev.forerun.protocol.internal.ToCoordinator;
import dev.forerun.protocol.internal.ToWorker;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's dealings with one worker node. However this actor ends, every worker of the
 * node is reported lost, and nothing from the node is heard again.
 */
final class Session extends AbstractBehavior<Session.Command> {
  sealed interface Command {}

  record Attach(RemotePool<?, ?> pool) implements Command {}

  record Detach(int pool) implements Command {}

  /** Something to do on this actor's thread, unless the pool has closed. */
  record Order(int pool, Runnable action) implements Command {}

  /** Says goodbye until the node answers. */
  record Dismiss(Goodbye goodbye) implements Command {}

  enum Signal implements Command {
    TICK,
    FLUSH,
    DOWNED
  }

  private record Incoming(Envelope envelope) implements Command {}

  /** What all sessions have in common. */
  record Terms(String version, StudyBundle study, Duration failureTimeout, Roster roster) {}

  private final Terms terms;
  private final String node;
  private final ActorSelection door;
  private final ActorRef<Envelope> inbox;
  private final Channel<ToWorker, ToCoordinator> channel;
  private final Map<Integer, Attachment<?, ?>> attachments = new HashMap<>();
  private Envelope.@Nullable Hello hello;
  private @Nullable Goodbye goodbye;
  private boolean ready;

  static Behavior<Command> create(Address member, Terms terms) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Signal.TICK, Channel.TICK);
          return Behaviors.setup(context -> new Session(context, member, terms));
        });
  }

  private Session(ActorContext<Command> context, Address member, Terms terms) {
    super(context);
    this.terms = terms;
    node = Addresses.spell(member);
    door = Adapter.toClassic(context.getSystem()).actorSelection(member + "/user/agent/door");
    inbox = context.messageAdapter(Envelope.class, Incoming::new);
    ActorRef<Command> self = context.getSelf();
    channel =
        new Channel<>(
            Channel.TO_WORKER, Channel.TO_COORDINATOR, this::tell, () -> self.tell(Signal.FLUSH));
    tell(new Envelope.Invitation(inbox));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Incoming.class, incoming -> onEnvelope(incoming.envelope()))
        .onMessage(Order.class, this::onOrder)
        .onMessage(Signal.class, this::onSignal)
        .onMessage(Attach.class, this::onAttach)
        .onMessage(Detach.class, this::onDetach)
        .onMessage(Dismiss.class, this::onDismiss)
        .onSignal(PostStop.class, signal -> release("the connection to " + node + " ended"))
        .build();
  }

  private void tell(Envelope envelope) {
    if (hello == null) {
      door.tell(envelope, akka.actor.ActorRef.noSender());
    } else {
      hello.agent().tell(envelope);
    }
  }

  private Behavior<Command> onEnvelope(Envelope envelope) {
    if (envelope instanceof Envelope.Frame frame) {
      channel.receive(frame).forEach(this::onMessage);
    } else if (envelope instanceof Goodbye theirs) {
      return onGoodbye(theirs);
    } else if (envelope instanceof Envelope.Hello first && hello == null) {
      onHello(first);
    }
    return this;
  }

  private void onHello(Envelope.Hello first) {
    hello = first;
    if (!first.version().equals(terms.version())) {
      String cause =
          "the worker runs Forerun %s and the coordinator Forerun %s; install the same version on both"
              .formatted(first.version(), terms.version());
      terms.roster().say("node " + node + " is refused: " + cause);
      onDismiss(new Dismiss(new Goodbye(Reason.CANNOT_RUN, cause)));
    } else if (goodbye == null) {
      channel.send(new ToWorker.Study(terms.study().manifest()));
    }
  }

  private void onMessage(ToCoordinator message) {
    if (message instanceof ToCoordinator.Report report) {
      Attachment<?, ?> attachment = attachments.get(report.pool());
      if (attachment != null) {
        attachment.onReport(report);
      }
      if (report instanceof ToCoordinator.SomeCannotStart unable) {
        terms.roster().say("some workers of node " + node + " cannot start: " + unable.cause());
      }
    } else if (message instanceof ToCoordinator.Fetch fetch) {
      channel.send(new ToWorker.Chunk(terms.study().chunk(fetch.file(), fetch.offset())));
    } else if (goodbye == null && hello != null) {
      ready = true;
      terms.roster().ready(getContext().getSelf(), new NodeStatus(node, hello.workers()));
    }
  }

  private Behavior<Command> onGoodbye(Goodbye theirs) {
    if (goodbye != null) {
      return Behaviors.stopped();
    }
    tell(new Goodbye(Reason.LEFT, "farewell"));
    if (theirs.reason() != Reason.CANNOT_RUN) {
      return end("left");
    }
    attachments.values().forEach(attachment -> attachment.cannotRun(theirs.text()));
    terms.roster().cannotRun(getContext().getSelf(), theirs.text());
    return end("gets no work: " + theirs.text());
  }

  private Behavior<Command> onOrder(Order order) {
    if (attachments.containsKey(order.pool())) {
      order.action().run();
    }
    return this;
  }

  private Behavior<Command> onSignal(Signal signal) {
    return switch (signal) {
      case FLUSH -> {
        channel.flush();
        yield this;
      }
      case TICK -> onTick();
      case DOWNED -> end("was lost: it was removed from the cluster");
    };
  }

  private Behavior<Command> onTick() {
    if (goodbye != null) {
      tell(goodbye);
    } else if (hello == null) {
      tell(new Envelope.Invitation(inbox));
    }
    if (channel.tick(terms.failureTimeout(), ready)) {
      return this;
    }
    tell(new Goodbye(Reason.LEFT, "the coordinator had given this node up"));
    String silence = terms.failureTimeout().toSeconds() + " s";
    return end(ready ? "was lost: nothing heard for " + silence : "fell silent while joining");
  }

  private Behavior<Command> onAttach(Attach attach) {
    attachments.put(
        attach.pool().id(), new Attachment<>(attach.pool(), node, getContext().getSelf(), channel));
    return this;
  }

  private Behavior<Command> onDetach(Detach detach) {
    attachments.remove(detach.pool());
    channel.send(new ToWorker.Close(detach.pool()));
    return this;
  }

  private Behavior<Command> onDismiss(Dismiss dismiss) {
    goodbye = dismiss.goodbye();
    tell(goodbye);
    return this;
  }

  private Behavior<Command> end(String how) {
    String cause = "node " + node + " " + how;
    if (goodbye == null) {
      terms.roster().say(cause);
    }
    release(cause);
    return Behaviors.stopped();
  }

  private Behavior<Command> release(String cause) {
    terms.roster().gone(getContext().getSelf());
    attachments.values().forEach(attachment -> attachment.loseAll(cause));
    return this;
  }
}
