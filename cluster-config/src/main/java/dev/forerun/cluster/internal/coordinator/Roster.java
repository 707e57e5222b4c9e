package dev.forerun.cluster.internal.coordinator;

import akka.actor.typed.ActorRef;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.NodeStatus;
import dev.forerun.core.internal.work.WorkerEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Introduces every open pool to every node that is ready. Pools live in the study's actor system
 * and sessions in the network's, and either may outlive the other.
 */
final class Roster {
  private final Duration patience;
  private final Consumer<String> notices;
  private final List<RemotePool<?, ?>> pools = new ArrayList<>();
  private final Map<ActorRef<Session.Command>, NodeStatus> nodes = new LinkedHashMap<>();
  private int ownWorkers;
  private boolean saidWaiting;

  /**
   * Pending from when a node cannot run the study, unless one that could has gone since: that may
   * come back.
   */
  private CompletableFuture<?> verdict = CompletableFuture.completedFuture(null);

  /** {@code patience}: how long to wait for a node that can run the study, once one could not. */
  Roster(int ownWorkers, Duration patience, Consumer<String> notices) {
    this.patience = patience;
    this.ownWorkers = ownWorkers;
    this.notices = notices;
  }

  synchronized void opened(RemotePool<?, ?> pool) {
    pools.add(pool);
    nodes.keySet().forEach(session -> session.tell(new Session.Attach(pool)));
    sayIfWaiting();
  }

  synchronized void closed(RemotePool<?, ?> pool) {
    pools.remove(pool);
    nodes.keySet().forEach(session -> session.tell(new Session.Detach(pool.id())));
  }

  synchronized void ready(ActorRef<Session.Command> session, NodeStatus node) {
    nodes.put(session, node);
    saidWaiting = false;
    pools.forEach(pool -> session.tell(new Session.Attach(pool)));
    say("node %s joined with %s".formatted(node.name(), workers(node.workers())));
  }

  synchronized void gone(ActorRef<Session.Command> session) {
    if (nodes.remove(session) != null) {
      verdict.cancel(false);
    }
    sayIfWaiting();
  }

  synchronized void cannotRun(ActorRef<Session.Command> session, String cause) {
    nodes.remove(session);
    if (verdict.isDone()) {
      Executor later =
          CompletableFuture.delayedExecutor(
              patience.toMillis(), TimeUnit.MILLISECONDS, Background.EXECUTOR);
      String text = "no node that joined can run the study: " + cause;
      verdict = CompletableFuture.runAsync(() -> giveUpIfAlone(text), later);
    }
  }

  synchronized void giveUpIfAlone(String text) {
    if (nodes.isEmpty() && ownWorkers == 0) {

      pools.forEach(pool -> pool.tell(new WorkerEvent.CannotStart<>("cluster", text, true)));
    }
  }

  synchronized void ownWorkersCannotStart(String cause) {
    ownWorkers = 0;
    say("the coordinator's own workers get no work: " + cause);
    sayIfWaiting();
  }

  synchronized List<NodeStatus> nodes() {
    List<NodeStatus> all = new ArrayList<>(nodes.values());
    if (ownWorkers > 0) {
      all.add(0, new NodeStatus("local", ownWorkers));
    }
    return List.copyOf(all);
  }

  void say(String notice) {
    notices.accept(notice);
  }

  private void sayIfWaiting() {
    if (!saidWaiting && !pools.isEmpty() && nodes.isEmpty() && ownWorkers == 0) {
      saidWaiting = true;
      say("waiting for workers");
    }
  }

  private static String workers(int count) {
    return count == 1 ? "1 worker" : count + " workers";
  }
}
