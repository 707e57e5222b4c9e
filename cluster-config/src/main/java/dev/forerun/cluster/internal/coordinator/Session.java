package dev.forerun.cluster.internal.coordinator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.cluster.internal.net.Channel;
import dev.forerun.cluster.internal.shipping.StudyBundle;
import dev.forerun.protocol.internal.Envelope;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import dev.forerun.protocol.internal.Envelope.Reason;
import dev.forerun.protocol.internal.Hello;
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
    GREET,
    TICK,
    FLUSH,
    NODE_REMOVED
  }

  private record Incoming(Envelope envelope) implements Command {}

  /** What all sessions have in common. */
  record Terms(String version, StudyBundle study, Duration failureTimeout, Roster roster) {}

  private final Terms terms;
  private final NodeStatus node;
  private final ActorRef<Envelope> peer;
  private final ActorRef<Envelope> inbox;
  private final Channel<ToWorker, ToCoordinator> channel;
  private final Map<Integer, Attachment<?, ?>> attachments = new HashMap<>();
  private @Nullable Goodbye goodbye;

  static Behavior<Command> create(Hello hello, Terms terms) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Signal.TICK, Channel.TICK);
          return Behaviors.setup(context -> new Session(context, hello, terms));
        });
  }

  static String nodeName(Hello hello) {
    return hello.replyTo().path().address().hostPort().replaceFirst(".*@", "");
  }

  private Session(ActorContext<Command> context, Hello hello, Terms terms) {
    super(context);
    this.terms = terms;
    node = new NodeStatus(nodeName(hello), hello.workers());
    peer = hello.replyTo();
    inbox = context.messageAdapter(Envelope.class, Incoming::new);
    ActorRef<Command> self = context.getSelf();
    channel =
        new Channel<>(
            Channel.TO_WORKER, Channel.TO_COORDINATOR, peer, () -> self.tell(Signal.FLUSH));
    peer.tell(new Envelope.Welcome(inbox));
    channel.send(new ToWorker.Study(terms.study().manifest()));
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
        .onSignal(
            PostStop.class, signal -> release("the connection to " + node.name() + " ended", false))
        .build();
  }

  private Behavior<Command> onEnvelope(Envelope envelope) {
    if (envelope instanceof Envelope.Frame frame) {
      channel.receive(frame).forEach(this::onMessage);
    } else if (envelope instanceof Goodbye theirs) {
      return onGoodbye(theirs);
    }
    return this;
  }

  private void onMessage(ToCoordinator message) {
    if (message instanceof ToCoordinator.Report report) {
      Attachment<?, ?> attachment = attachments.get(report.pool());
      if (attachment != null) {
        attachment.onReport(report);
      }
      if (report instanceof ToCoordinator.PartlyUnfit unfit) {
        terms
            .roster()
            .say("some workers of node " + node.name() + " cannot start: " + unfit.cause());
      }
    } else if (message instanceof ToCoordinator.Fetch fetch) {
      channel.send(new ToWorker.Chunk(terms.study().chunk(fetch.file(), fetch.offset())));
    } else if (goodbye == null) {
      terms.roster().ready(getContext().getSelf(), node);
    }
  }

  private Behavior<Command> onGoodbye(Goodbye theirs) {
    if (goodbye != null) {
      return Behaviors.stopped();
    }
    peer.tell(new Goodbye(Reason.LEFT, "farewell"));
    if (theirs.reason() != Reason.UNFIT) {
      return end("left", false);
    }
    attachments.values().forEach(attachment -> attachment.unfit(theirs.text()));
    return end("gets no work: " + theirs.text(), false);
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
      case GREET -> {
        peer.tell(new Envelope.Welcome(inbox));
        yield this;
      }
      case TICK -> onTick();
      case NODE_REMOVED -> end("was lost: the cluster could not reach it", true);
    };
  }

  private Behavior<Command> onTick() {
    if (goodbye != null) {
      peer.tell(goodbye);
    }
    if (channel.tick(terms.failureTimeout())) {
      return this;
    }
    peer.tell(new Goodbye(Reason.LEFT, "the coordinator had given this node up"));
    return end("was lost: nothing heard for " + terms.failureTimeout().toSeconds() + " s", true);
  }

  private Behavior<Command> onAttach(Attach attach) {
    attachments.put(
        attach.pool().id(),
        new Attachment<>(attach.pool(), node.name(), getContext().getSelf(), channel));
    return this;
  }

  private Behavior<Command> onDetach(Detach detach) {
    attachments.remove(detach.pool());
    channel.send(new ToWorker.Close(detach.pool()));
    return this;
  }

  private Behavior<Command> onDismiss(Dismiss dismiss) {
    goodbye = dismiss.goodbye();
    peer.tell(goodbye);
    return this;
  }

  private Behavior<Command> end(String how, boolean crashed) {
    String cause = "node " + node.name() + " " + how;
    if (goodbye == null) {
      terms.roster().say(cause);
    }
    release(cause, crashed);
    return Behaviors.stopped();
  }

  private Behavior<Command> release(String cause, boolean crashed) {
    terms.roster().gone(getContext().getSelf());
    attachments.values().forEach(attachment -> attachment.loseAll(cause, crashed));
    return this;
  }
}
