package dev.forerun.cluster.internal.worker;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.Causes;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.cluster.internal.net.Channel;
import dev.forerun.cluster.internal.shipping.StudyCopy;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.Envelope;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import dev.forerun.protocol.internal.Envelope.Reason;
import dev.forerun.protocol.internal.Manifest;
import dev.forerun.protocol.internal.ToCoordinator;
import dev.forerun.protocol.internal.ToWorker;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A worker node's end of one session: it joins, fetches the study and hosts pools. */
final class Agent extends AbstractBehavior<Agent.Command> {
  private static final int FAREWELL_TICKS = 4;

  sealed interface Command {}

  /** Asks to join until the coordinator's invitation comes. */
  record Call(Address coordinator) implements Command {}

  record Send(ToCoordinator message) implements Command {}

  record CannotRun(String cause) implements Command {}

  enum Signal implements Command {
    TICK,
    FLUSH,
    LEAVE
  }

  private record Incoming(Envelope envelope) implements Command {}

  private record Loaded(HostedWorkload<?, ?> workload) implements Command {}

  /** What is the same for each of a node's sessions. {@code copies} keeps a study's files. */
  record Terms(
      String version,
      WorkerSource workers,
      StudyLoader loader,
      Function<Manifest, StudyCopy> copies,
      Duration failureTimeout,
      Consumer<String> notices) {}

  /** {@code invited} completes when the session begins, and {@code ended} with why it is over. */
  record Progress(CompletableFuture<Boolean> invited, CompletableFuture<Goodbye> ended) {}

  private final Terms terms;
  private final Progress progress;
  private final Envelope.Hello hello;
  private final Channel<ToCoordinator, ToWorker> channel;
  private final Map<Integer, ActorRef<HostedPool.Command>> pools = new HashMap<>();
  private @Nullable Address coordinator;
  private @Nullable ActorRef<Envelope> session;
  private @Nullable StudyCopy study;
  private @Nullable HostedWorkload<?, ?> workload;
  private @Nullable Goodbye farewell;
  private int farewellTicks;

  static Behavior<Command> create(Terms terms, Progress progress) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Signal.TICK, Channel.TICK);
          return Behaviors.setup(context -> new Agent(context, terms, progress));
        });
  }

  private Agent(ActorContext<Command> context, Terms terms, Progress progress) {
    super(context);
    this.terms = terms;
    this.progress = progress;
    ActorRef<Command> self = context.getSelf();
    int workers = terms.workers().nodes().stream().mapToInt(NodeStatus::workers).sum();
    ActorRef<Envelope> inbox = context.messageAdapter(Envelope.class, Incoming::new);
    hello = new Envelope.Hello(terms.version(), workers, inbox);
    channel =
        new Channel<>(
            Channel.TO_COORDINATOR, Channel.TO_WORKER, this::tell, () -> self.tell(Signal.FLUSH));
    // The one name on this node that the coordinator knows beforehand.
    context.spawn(
        Behaviors.monitor(Envelope.class, inbox, Behaviors.receiveMessage(any -> Behaviors.same())),
        "door");
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(PostStop.class, signal -> end("this node's actor system stopped"))
        .build();
  }

  private Behavior<Command> onCommand(Command command) {
    try {
      handle(command);
    } catch (RuntimeException failure) {
      sayFarewell(Reason.CANNOT_RUN, Causes.describe(failure));
    }
    return progress.ended().isDone() ? Behaviors.stopped() : this;
  }

  private void handle(Command command) {
    if (command instanceof Send send) {
      channel.send(send.message());
    } else if (command instanceof Incoming incoming) {
      onEnvelope(incoming.envelope());
    } else if (command instanceof Signal signal) {
      switch (signal) {
        case FLUSH -> channel.flush();
        case TICK -> onTick();
        case LEAVE -> sayFarewell(Reason.LEFT, "this node was told to stop");
      }
    } else if (command instanceof Call call) {
      coordinator = call.coordinator();
      onTick();
    } else if (command instanceof Loaded loaded) {
      workload = loaded.workload();
      channel.send(new ToCoordinator.Ready());
      terms.notices().accept("working on " + workload.study().manifest().study().name());
    } else if (command instanceof CannotRun unable) {
      sayFarewell(Reason.CANNOT_RUN, unable.cause());
    }
  }

  private void onTick() {
    if (farewell != null) {
      tell(farewell);
      if (++farewellTicks >= FAREWELL_TICKS) {
        progress.ended().complete(farewell);
      }
    } else if (session == null && coordinator != null) {
      Cluster.get(getContext().getSystem()).manager().tell(Join.create(coordinator));
    } else if (session != null && !channel.tick(terms.failureTimeout(), workload != null)) {
      end("nothing from the coordinator for " + terms.failureTimeout().toSeconds() + " s");
    }
  }

  private void onEnvelope(Envelope envelope) {
    if (envelope instanceof Envelope.Frame frame && session != null && farewell == null) {
      channel.receive(frame).forEach(this::onMessage);
    } else if (envelope instanceof Envelope.Invitation invitation) {
      session = invitation.session();
      tell(hello);
      progress.invited().complete(true);
    } else if (envelope instanceof Goodbye theirs) {
      if (farewell == null) {
        tell(new Goodbye(Reason.LEFT, "farewell"));
      }
      progress.ended().complete(farewell != null ? farewell : theirs);
    }
  }

  private void onMessage(ToWorker message) {
    if (message instanceof ToWorker.Order order) {
      Objects.requireNonNull(pools.get(order.pool())).tell(new HostedPool.Ordered(order));
    } else if (message instanceof ToWorker.Open open) {
      open(open, Objects.requireNonNull(workload));
    } else if (message instanceof ToWorker.Close close) {
      close(Objects.requireNonNull(pools.remove(close.pool())));
    } else if (message instanceof ToWorker.Study offered) {
      study = terms.copies().apply(offered.manifest());
      fetchOrLoad(study);
    } else if (message instanceof ToWorker.Chunk chunk) {
      Objects.requireNonNull(study).store(chunk.pieces());
      fetchOrLoad(study);
    }
  }

  private void fetchOrLoad(StudyCopy copy) {
    copy.wanted().ifPresentOrElse(channel::send, () -> load(copy, terms.loader()));
  }

  private void load(StudyCopy copy, StudyLoader loader) {
    getContext()
        .pipeToSelf(
            Background.supply(
                "forerun-loader", () -> HostedWorkload.of(loader.load(copy), loader, copy)),
            (loaded, failure) ->
                failure == null ? new Loaded(loaded) : new CannotRun(Causes.describe(failure)));
  }

  private void open(ToWorker.Open open, HostedWorkload<?, ?> hosted) {
    if (!hosted.codecs().signature().equals(open.signature())) {
      throw new RunFailedException(
          "this node's build of Forerun differs from the coordinator's; install the same on both");
    }
    ActorRef<Command> self = getContext().getSelf();
    Behavior<HostedPool.Command> pool =
        Behaviors.setup(
            context -> new HostedPool(context, open.pool(), hosted, terms.workers(), self));
    ActorRef<HostedPool.Command> child = getContext().spawn(pool, "pool-" + open.pool());
    getContext().watchWith(child, new CannotRun("its workers stopped unexpectedly"));
    pools.put(open.pool(), child);
  }

  private void close(ActorRef<HostedPool.Command> pool) {
    getContext().unwatch(pool);
    getContext().stop(pool);
  }

  private void sayFarewell(Reason reason, String text) {
    if (farewell == null) {
      farewell = new Goodbye(reason, text);
      pools.values().forEach(this::close);
      channel.flush();
      tell(farewell);
      if (session == null) {
        progress.ended().complete(farewell);
      }
    }
  }

  private Behavior<Command> end(String why) {
    progress.ended().complete(new Goodbye(Reason.LEFT, why));
    return this;
  }

  private void tell(Envelope envelope) {
    if (session != null) {
      session.tell(envelope);
    }
  }
}
