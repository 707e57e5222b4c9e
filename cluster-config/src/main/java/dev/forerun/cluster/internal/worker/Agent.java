package dev.forerun.cluster.internal.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.Causes;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.cluster.internal.net.Channel;
import dev.forerun.cluster.internal.net.Nodes;
import dev.forerun.cluster.internal.shipping.StudyCopy;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.protocol.internal.Envelope;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import dev.forerun.protocol.internal.Envelope.Reason;
import dev.forerun.protocol.internal.Hello;
import dev.forerun.protocol.internal.ToCoordinator;
import dev.forerun.protocol.internal.ToWorker;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A worker node's end of one session: it finds the gateway, fetches the study and hosts pools. */
final class Agent extends AbstractBehavior<Agent.Command> {
  private static final int FAREWELL_TICKS = 4;

  sealed interface Command {}

  record Send(ToCoordinator message) implements Command {}

  record Unfit(String cause) implements Command {}

  enum Signal implements Command {
    TICK,
    FLUSH,
    LEAVE
  }

  private record Listed(Receptionist.Listing listing) implements Command {}

  private record Incoming(Envelope envelope) implements Command {}

  private record Loaded(Workload<?, ?> workload) implements Command {}

  /** What is the same for each of a node's sessions. */
  record Terms(
      String version,
      WorkerSource workers,
      StudyLoader loader,
      SharedValueCache shelf,
      Duration failureTimeout,
      Consumer<String> notices) {}

  /** {@code welcomed} completes when the session begins, and {@code ended} with why it is over. */
  record Progress(CompletableFuture<Boolean> welcomed, CompletableFuture<Goodbye> ended) {}

  private record Connection(ActorRef<Envelope> peer, Channel<ToCoordinator, ToWorker> channel) {}

  private final Terms terms;
  private final Progress progress;
  private final Hello hello;
  private final Map<Integer, ActorRef<HostedPool.Command>> pools = new HashMap<>();
  private Set<ActorRef<Hello>> gateways = Set.of();
  private @Nullable Connection connection;
  private @Nullable StudyCopy study;
  private @Nullable Workload<?, ?> workload;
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
    int workers = terms.workers().nodes().stream().mapToInt(NodeStatus::workers).sum();
    hello =
        new Hello(terms.version(), workers, context.messageAdapter(Envelope.class, Incoming::new));
    context
        .getSystem()
        .receptionist()
        .tell(
            Receptionist.subscribe(
                Nodes.GATEWAY, context.messageAdapter(Receptionist.Listing.class, Listed::new)));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onCommand).build();
  }

  private Behavior<Command> onCommand(Command command) {
    try {
      handle(command);
    } catch (RuntimeException failure) {
      sayFarewell(Reason.UNFIT, Causes.describe(failure));
    }
    return progress.ended().isDone() ? Behaviors.stopped() : this;
  }

  private void handle(Command command) {
    if (command instanceof Send send) {
      channel().send(send.message());
    } else if (command instanceof Incoming incoming) {
      onEnvelope(incoming.envelope());
    } else if (command instanceof Signal signal) {
      switch (signal) {
        case FLUSH -> channel().flush();
        case TICK -> onTick();
        case LEAVE -> sayFarewell(Reason.LEFT, "this node was told to stop");
      }
    } else if (command instanceof Listed listed) {
      gateways = listed.listing().getServiceInstances(Nodes.GATEWAY);
      call();
    } else if (command instanceof Loaded loaded) {
      onLoaded(loaded.workload());
    } else if (command instanceof Unfit unfit) {
      sayFarewell(Reason.UNFIT, unfit.cause());
    }
  }

  private void call() {
    if (connection == null) {
      gateways.forEach(gateway -> gateway.tell(hello));
    }
  }

  private void onTick() {
    if (connection == null) {
      call();
    } else if (farewell != null) {
      connection.peer().tell(farewell);
      if (++farewellTicks >= FAREWELL_TICKS) {
        progress.ended().complete(farewell);
      }
    } else if (!connection.channel().tick(terms.failureTimeout())) {
      String silence = terms.failureTimeout().toSeconds() + " s";
      progress
          .ended()
          .complete(new Goodbye(Reason.LEFT, "nothing from the coordinator for " + silence));
    }
  }

  private void onEnvelope(Envelope envelope) {
    if (envelope instanceof Goodbye theirs) {
      if (connection != null && farewell == null) {
        connection.peer().tell(new Goodbye(Reason.LEFT, "farewell"));
      }
      progress.ended().complete(farewell != null ? farewell : theirs);
    } else if (connection == null && envelope instanceof Envelope.Welcome welcome) {
      ActorRef<Command> self = getContext().getSelf();
      Runnable askForFlush = () -> self.tell(Signal.FLUSH);
      connection =
          new Connection(
              welcome.session(),
              new Channel<>(
                  Channel.TO_COORDINATOR, Channel.TO_WORKER, welcome.session(), askForFlush));
      progress.welcomed().complete(true);
    } else if (connection != null && farewell == null && envelope instanceof Envelope.Frame frame) {
      connection.channel().receive(frame).forEach(this::onMessage);
    }
  }

  private void onMessage(ToWorker message) {
    if (message instanceof ToWorker.Order order) {
      Objects.requireNonNull(pools.get(order.pool())).tell(new HostedPool.Ordered(order));
    } else if (message instanceof ToWorker.Open open) {
      open(open);
    } else if (message instanceof ToWorker.Close close) {
      close(Objects.requireNonNull(pools.remove(close.pool())));
    } else if (message instanceof ToWorker.Study offered) {
      study = terms.shelf().copyOf(offered.manifest());
      fetchOrLoad(study);
    } else if (message instanceof ToWorker.Chunk chunk) {
      Objects.requireNonNull(study).store(chunk.bytes());
      fetchOrLoad(study);
    }
  }

  private void fetchOrLoad(StudyCopy copy) {
    copy.wanted().ifPresentOrElse(channel()::send, () -> load(copy));
  }

  private void load(StudyCopy copy) {
    ActorRef<Command> self = getContext().getSelf();
    StudyLoader loader = terms.loader();
    Background.run(
        () -> {
          try {
            self.tell(new Loaded(loader.load(copy)));
          } catch (RuntimeException | Error failure) {
            self.tell(new Unfit(Causes.describe(failure)));
          }
        });
  }

  private void onLoaded(Workload<?, ?> loaded) {
    workload = loaded;
    channel().send(new ToCoordinator.Ready());
    terms.notices().accept("working on " + Objects.requireNonNull(study).manifest().study().name());
  }

  private void open(ToWorker.Open open) {
    ActorRef<HostedPool.Command> pool =
        getContext()
            .spawn(
                HostedPool.create(
                    open,
                    Objects.requireNonNull(workload),
                    terms.workers(),
                    getContext().getSelf()),
                "pool-" + open.pool());
    getContext().watchWith(pool, new Unfit("its workers stopped unexpectedly"));
    pools.put(open.pool(), pool);
  }

  private void close(ActorRef<HostedPool.Command> pool) {
    getContext().unwatch(pool);
    getContext().stop(pool);
  }

  private void sayFarewell(Reason reason, String text) {
    if (farewell != null) {
      return;
    }
    farewell = new Goodbye(reason, text);
    pools.values().forEach(this::close);
    if (connection == null) {
      progress.ended().complete(farewell);
    } else {
      connection.channel().flush();
      connection.peer().tell(farewell);
    }
  }

  private Channel<ToCoordinator, ToWorker> channel() {
    return Objects.requireNonNull(connection).channel();
  }
}
